const MIB = 2 ** 20;

/** Bytes of a trace, after gzip. A page keeps 64 MiB unless told otherwise, and at most 400. */
export const MAX_BYTES = 1024 * MIB;

/** Characters of one line. The longest real line is the checkpoint of a very large app. */
export const MAX_LINE = 256 * MIB;

/** Gzip may expand at most this many times, once it has given `FREE_BYTES`. Traces give 5 to 100. */
export const MAX_EXPANSION = 500;
export const FREE_BYTES = 32 * MIB;

export function sizeText(bytes: number): string {
  return bytes < MIB ? `${Math.ceil(bytes / 1024)} KiB` : `${Math.round(bytes / MIB)} MiB`;
}
