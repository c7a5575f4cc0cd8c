/** Something about the browser or the app that the user can mend. It is shown with no stack. */
export class BrowserError extends Error {
  /** Lines that follow the message. */
  details: string[] = [];
}

/** The first line of what was thrown. Puppeteer adds logs and advice for its own users. */
export function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0] ?? '';
}
