import { IN_PAGE_PANEL } from '../../shared/protocol/overlay.ts';
import { Controls } from './controls.ts';
import { countFindings, type Connection } from './counter.ts';
import { followButton, followDivider } from './dragging.ts';
import { lengthOf, loadPlacement, savePlacement } from './placement.ts';
import { Room } from './room.ts';
import { Shield } from './shield.ts';
import { HOST_STYLES, sheetIn } from './styles.ts';

/**
 * The button, and the panel that it opens. Both are in an empty frame, which has styles, events and
 * unpatched timers of its own, and which no content security policy forbids. The frame is in a closed
 * shadow tree outside `<body>`, where neither hydration nor a modal's lock on the page reaches it.
 */
export class Dock {
  readonly #panel: URL;
  /** False for a page that a backend serves, as only the dev server's own may frame the panel. */
  readonly #canDock: boolean;
  readonly #host = document.createElement('runescope-dock');
  readonly #frame = document.createElement('iframe');
  readonly #shield: Shield;
  readonly #room = new Room();
  readonly #placement = loadPlacement();
  #stopCounting: (() => void) | undefined;

  constructor(panel: URL) {
    this.#panel = panel;
    this.#shield = new Shield(this.#host, panel);
    this.#canDock = panel.origin === location.origin;
    this.#placement.isOpen &&= this.#canDock;
    // Before the app mounts, so that it lays itself out once.
    this.#room.leave(this.#placement);
  }

  show(connection: Connection): void {
    const frame = this.#frame;
    frame.title = 'Runescope';
    frame.popover = 'manual';
    frame.addEventListener('load', () => {
      // The top layer puts it over the app, whatever the app's `z-index`.
      frame.showPopover();
      if (frame.contentWindow) this.#fill(frame.contentWindow, connection);
    });
    const shadow = this.#host.attachShadow({ mode: 'closed' });
    shadow.adoptedStyleSheets = [sheetIn(window, HOST_STYLES)];
    shadow.append(frame);
    document.documentElement.append(this.#host);
  }

  #fill(view: Window, connection: Connection): void {
    const placement = this.#placement;
    const tab = new URL(`?page=${connection.id}`, this.#panel).href;
    const controls = new Controls(view, tab);
    const { open, close, turn, divider } = controls;
    const moved = (): void => {
      this.#place(controls);
      savePlacement(placement);
    };
    const setOpen = (isOpen: boolean, { detail }: MouseEvent): void => {
      const isByKey = detail === 0;
      if (!isOpen && !isByKey) this.#shield.giveFocusBack();
      placement.isOpen = isOpen;
      moved();
      this.#load(view, controls, connection);
      if (isByKey) (isOpen ? close : open).focus();
    };
    // The focus stays in the app, so that a menu which is open there stays open.
    view.addEventListener('mousedown', (event) => event.preventDefault());
    followButton(open, this.#frame, placement, moved);
    open.addEventListener('click', (event) =>
      this.#canDock ? setOpen(true, event) : view.open(tab, '_blank', 'noopener'),
    );
    close.addEventListener('click', (event) => setOpen(false, event));
    turn.addEventListener('click', () => {
      placement.side = placement.side === 'right' ? 'bottom' : 'right';
      moved();
    });
    followDivider(divider, this.#frame, placement, moved);
    this.#shield.watch(view);
    controls.showTally(undefined);
    this.#place(controls);
    this.#load(view, controls, connection);
  }

  #place(controls: Controls): void {
    const [frame, placement] = [this.#frame, this.#placement];
    if (placement.isOpen) frame.dataset.side = placement.side;
    else delete frame.dataset.side;
    frame.style.setProperty('--size', lengthOf(placement));
    frame.style.setProperty('--lift', `${placement.lift}px`);
    controls.showPlacement(placement);
    this.#room.leave(placement);
    // Until the frame is laid out again, the pointer's next move would be measured from its old place.
    frame.getBoundingClientRect();
  }

  /** Either the panel reads the recording or the counter does, never both. */
  #load(view: Window, controls: Controls, connection: Connection): void {
    this.#stopCounting?.();
    this.#stopCounting = undefined;
    controls.removePanel();
    if (this.#placement.isOpen) {
      controls.showPanel(new URL(IN_PAGE_PANEL, this.#panel), (panel) => this.#shield.watch(panel));
    } else if (this.#canDock) {
      this.#stopCounting = countFindings(view, this.#panel, connection, (tally) => {
        controls.showTally(tally);
        this.#frame.classList.toggle('counted', tally !== undefined);
      });
    }
  }
}
