/** A two-way line for text. Messages may be lost: the protocol recovers by asking again. */
export interface Transport {
  post(message: string): void;
  /** Posts one long message, where that can be done without joining its parts. */
  postParts?(parts: readonly string[]): void;
  /** Listens, and returns a function that stops listening. */
  on(listener: (message: string) => void): () => void;
}
