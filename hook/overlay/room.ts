import { lengthOf, type Placement } from './placement.ts';

/**
 * Has the page leave room for the open panel. An adopted sheet changes no element, so no observer of
 * the app's is told, and a content security policy allows it.
 */
export class Room {
  readonly #sheet = new CSSStyleSheet();

  leave(placement: Placement): void {
    const sheets = document.adoptedStyleSheets;
    const index = sheets.indexOf(this.#sheet);
    if (!placement.isOpen) {
      if (index >= 0) sheets.splice(index, 1);
      return;
    }
    const size = lengthOf(placement);
    const rules =
      placement.side === 'right'
        ? `:root { width: calc(100% - ${size}) !important; margin-right: ${size} !important; min-width: 0 !important }`
        : `:root { box-sizing: border-box !important; padding-bottom: ${size} !important; scroll-padding-bottom: ${size} !important }`;
    this.#sheet.replaceSync(`@media screen { ${rules} }`);
    if (index < 0) sheets.push(this.#sheet);
  }
}
