// The platform's compression is asynchronous, and the hook has no dependencies. This is a plain
// LZ77: each token is a count of literal bytes, those bytes, and a run to copy from earlier ones.

const MIN_RUN = 6;
const MAX_COUNT = 255;
const MAX_DISTANCE = 0xffff;
const HASH_BITS = 14;

/** Where four bytes with each hash were last seen. An entry from an earlier text only fails to match. */
let lastSeen: Int32Array | undefined;

export function compress(bytes: Uint8Array): Uint8Array {
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  const table = (lastSeen ??= new Int32Array(1 << HASH_BITS));
  const out = new Uint8Array(length + 4 * Math.ceil(length / MAX_COUNT) + 4);
  let [size, at, written] = [0, 0, 0];
  const put = (run: number, distance: number): void => {
    out[size++] = at - written;
    while (written < at) out[size++] = bytes[written++] ?? 0;
    out[size++] = run;
    out[size++] = distance >> 8;
    out[size++] = distance;
    written = at += run;
  };
  while (at < length) {
    let run = 0;
    let from = at;
    if (at + MIN_RUN <= length) {
      const hash = Math.imul(view.getInt32(at), 0x9e3779b1) >>> (32 - HASH_BITS);
      from = table[hash] ?? at;
      table[hash] = at;
    }
    if (from < at && at - from <= MAX_DISTANCE) {
      const most = Math.min(MAX_COUNT, length - at);
      while (run < most && bytes[from + run] === bytes[at + run]) run++;
    }
    if (run >= MIN_RUN) put(run, at - from);
    else if (++at - written === MAX_COUNT) put(0, 0);
  }
  put(0, 0);
  return out.slice(0, size);
}

/** `length` is that of the bytes that were compressed. */
export function decompress(tokens: Uint8Array, length: number): Uint8Array {
  const out = new Uint8Array(length);
  let [size, at] = [0, 0];
  const next = (): number => tokens[at++] ?? 0;
  while (at < tokens.length) {
    for (let left = next(); left > 0; left--) out[size++] = next();
    const end = size + next();
    for (let from = size - ((next() << 8) | next()); size < end;) out[size++] = out[from++] ?? 0;
  }
  return out;
}
