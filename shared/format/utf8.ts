const encoder = new TextEncoder();
// Text may be cut anywhere, so a byte order mark at its start is a character like any other.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function toBytes(text: string | Uint8Array): Uint8Array {
  return typeof text === 'string' ? encoder.encode(text) : text;
}

export function toText(bytes: string | Uint8Array): string {
  return typeof bytes === 'string' ? bytes : decoder.decode(bytes);
}

/** `head`, `middle` and `tail` as one run of bytes. */
export function joinBytes(head: string, middle: Uint8Array, tail: Uint8Array): Uint8Array {
  let bytes = new Uint8Array(head.length + middle.length + tail.length);
  // In Chromium this takes half the time of `encode`. It all fits only if it is all ASCII.
  let end = encoder.encodeInto(head, bytes.subarray(0, head.length)).read;
  if (end < head.length) {
    const whole = encoder.encode(head);
    bytes = new Uint8Array(whole.length + middle.length + tail.length);
    bytes.set(whole);
    end = whole.length;
  }
  bytes.set(middle, end);
  bytes.set(tail, end + middle.length);
  return bytes;
}
