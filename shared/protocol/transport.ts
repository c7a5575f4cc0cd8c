/** A two-way line for text. Messages may be lost: the protocol recovers by asking again. */
export interface Transport {
  /** Set if no person is waiting at the other end. The page then keeps and flushes nothing for it. */
  isOnlooker?: boolean;
  post(message: string): void;
  /** Posts one long message from its parts in UTF-8, where it need not be made a string. */
  postParts?(parts: readonly Uint8Array[]): void;
  /** Whether so much is waiting to go out that more should wait, or it would be lost. */
  isBusy?(): boolean;
  /** Listens, and returns a function that stops listening. */
  on(listener: (message: string) => void): () => void;
}
