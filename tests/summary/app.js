/** Uses the `summary` fixture, and waits for what each step shows. */
export function useOf(page) {
  const shows = (css, text) =>
    page.waitForFunction(
      (css, text) => document.querySelector(css)?.textContent.includes(text),
      {},
      css,
      text,
    );
  return {
    shows,
    async click(id, css, text) {
      await page.click(`#${id}`);
      if (css) await shows(css, text);
    },
  };
}
