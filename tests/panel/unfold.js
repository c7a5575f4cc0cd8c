import { TIMELINE } from './driver.js';

/**
 * Opens the Timeline tab, and unfolds each interaction that it has, and those that come later.
 * `rows` can name other rows instead, such as `.row` for every fold.
 */
export async function openTimeline(panel, rows = '.interaction') {
  await panel.tab('Timeline');
  await panel.page.waitForSelector('[aria-label=Timeline]');
  await panel.page.evaluate((css) => {
    const unfold = () => document.querySelector(css)?.click();
    const options = { childList: true, subtree: true, attributes: true };
    new MutationObserver(unfold).observe(document.querySelector('.timeline'), options);
    unfold();
  }, `${TIMELINE}${rows}[aria-expanded=false] > .twisty`);
}
