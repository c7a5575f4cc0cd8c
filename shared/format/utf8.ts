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
  let end = copyAscii(head, bytes);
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

/**
 * Stops at the first other character, and returns how many it copied. In Chromium this is quicker
 * than a `TextEncoder`.
 */
export function copyAscii(text: string, bytes: Uint8Array): number {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) return i;
    bytes[i] = code;
  }
  return text.length;
}
