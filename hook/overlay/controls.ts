import type { Tally } from '../../shared/protocol/overlay.ts';
import { rangeOn, type Placement } from './placement.ts';
import { FRAME_STYLES, sheetIn } from './styles.ts';

/** Paths in a box of 16 by 16, by their classes. */
const ICONS = {
  logo: {
    links: 'M4 4l8 4-8 4',
    states: 'M.5 3.5a3 3 0 1 0 6 0a3 3 0 1 0-6 0m0 9a3 3 0 1 0 6 0a3 3 0 1 0-6 0',
    effect: 'M12 4l4 4-4 4-4-4z',
  },
  right: { line: 'M2.5 3.5h11v9h-11zM9.5 3.5v9' },
  bottom: { line: 'M2.5 3.5h11v9h-11zM2.5 9.5h11' },
  tab: { line: 'M6.5 3.5h-3v9h9v-3M9.5 3h3.5v3.5M13 3L8 8' },
  close: { line: 'M4 4l8 8M12 4l-8 8' },
};

/** The elements of the overlay's own document. They are made one by one, as Trusted Types allow. */
export class Controls {
  readonly open: HTMLElement;
  readonly close: HTMLElement;
  readonly turn: HTMLElement;
  readonly divider: HTMLElement;
  readonly #document: Document;
  readonly #count: HTMLElement;
  readonly #main: HTMLElement;
  readonly #tab: string;
  #content: HTMLElement | undefined;

  /** `tab` is the address of the panel as a page of its own. */
  constructor(view: Window, tab: string) {
    const document = (this.#document = view.document);
    this.#tab = tab;
    document.adoptedStyleSheets = [sheetIn(view, FRAME_STYLES)];
    document.documentElement.lang = 'en';
    document.title = 'Runescope';
    this.#count = this.#make('span');
    this.open = this.#make('button', { class: 'open' }, this.#icon('logo'), this.#count);
    this.turn = this.#make('button');
    this.close = labelled(this.#make('button', {}, this.#icon('close')), 'Close the panel');
    const link = labelled(this.#link(this.#icon('tab')), 'Open the panel in a tab');
    const title = [this.#icon('logo'), this.#make('h1', {}, 'Runescope')];
    const header = this.#make('header', {}, ...title, link, this.turn, this.close);
    this.divider = this.#make('div', { class: 'divider', role: 'separator', tabindex: '0' });
    this.divider.ariaLabel = 'Resize the panel';
    this.#main = this.#make('main', {}, header, this.divider);
    document.body.append(this.open, this.#main);
  }

  showTally(tally: Tally | undefined): void {
    this.#count.hidden = !tally;
    this.#count.className = `count ${tally?.severity ?? ''}`;
    this.#count.textContent = `${tally?.count ?? ''}`;
    labelled(this.open, tally ? `Open Runescope: ${tally.text}` : 'Open Runescope');
  }

  showPlacement(placement: Placement): void {
    const { isOpen, side } = placement;
    const other = side === 'right' ? 'bottom' : 'right';
    const [least, most] = rangeOn(side);
    this.open.hidden = isOpen;
    this.#main.hidden = !isOpen;
    labelled(this.turn, `Dock at the ${other}`).replaceChildren(this.#icon(other));
    this.divider.ariaOrientation = side === 'right' ? 'vertical' : 'horizontal';
    this.divider.ariaValueMin = `${least}`;
    this.divider.ariaValueMax = `${most}`;
    this.divider.ariaValueNow = `${Math.min(placement[side], most)}`;
  }

  /** Loads the panel, or says why the page may not show it. */
  showPanel(address: URL, onLoad: (panel: Window) => void): void {
    const frame = this.#document.createElement('iframe');
    frame.title = 'Runescope’s panel';
    frame.src = address.href;
    const explain = (): void => {
      const why = 'The panel did not load here. If the page has a content security policy, ';
      const remedy = "add 'self' to its frame-src. Or ";
      this.#show(this.#make('p', {}, why, remedy, this.#link('open the panel in a tab'), '.'));
    };
    // For a frame that is refused, Chromium loads an error page, and Firefox sends `error`.
    frame.addEventListener('error', explain);
    frame.addEventListener('load', () => {
      const panel = frame.contentDocument?.defaultView;
      if (panel?.location.href === address.href) onLoad(panel);
      else explain();
    });
    this.#show(frame);
  }

  /** Unloads the panel, which then costs nothing. */
  removePanel(): void {
    this.#content?.remove();
    this.#content = undefined;
  }

  #show(content: HTMLElement): void {
    this.removePanel();
    this.#main.append((this.#content = content));
  }

  #link(content: Node | string): HTMLElement {
    return this.#make('a', { href: this.#tab, target: '_blank' }, content);
  }

  #make(tag: string, attributes = {}, ...children: (Node | string)[]): HTMLElement {
    const element = this.#document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
    element.append(...children);
    return element;
  }

  #icon(name: keyof typeof ICONS): Element {
    const make = (tag: string): Element =>
      this.#document.createElementNS('http://www.w3.org/2000/svg', tag);
    const icon = make('svg');
    icon.setAttribute('viewBox', '0 0 16 16');
    icon.ariaHidden = 'true';
    for (const [className, line] of Object.entries(ICONS[name])) {
      const path = icon.appendChild(make('path'));
      path.setAttribute('class', className);
      path.setAttribute('d', line);
    }
    return icon;
  }
}

function labelled(control: HTMLElement, label: string): HTMLElement {
  control.title = control.ariaLabel = label;
  return control;
}
