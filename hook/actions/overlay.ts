export interface Box {
  /** An element or a text. */
  target: Node;
  /** Red, green and blue. */
  colour: string;
  strength: number;
  label?: string;
}

/** Gives the boxes that it wants drawn now. */
export type Layer = () => Box[];

/**
 * Draws over the page, on a canvas that takes no room and no events. The canvas is in a closed
 * shadow tree outside `<body>`, and is in the page only while there is something to draw.
 */
export class Overlay {
  readonly layers: Layer[] = [];
  #host: HTMLElement | undefined;
  #canvas: HTMLCanvasElement | undefined;
  #request = 0;
  /** One serves for all texts: until it is collected, each range slows every change to the DOM. */
  #range: Range | undefined;
  /** Describes what is on the canvas, which is not drawn again while that holds. */
  #drawn = '';

  /** Draws now, and on each frame until no layer has a box. */
  refresh(): void {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    const boxes = this.layers.flatMap((layer) => layer());
    if (boxes.length === 0) {
      this.#host?.remove();
      this.#host = this.#canvas = undefined;
      this.#drawn = '';
      return;
    }
    this.#draw((this.#canvas ??= this.#attach()), boxes);
    this.refreshSoon();
  }

  /** Waits for the next frame, when measuring forces no layout of its own. */
  refreshSoon(): void {
    this.#request ||= requestAnimationFrame(() => this.refresh());
  }

  #attach(): HTMLCanvasElement {
    const host = (this.#host = document.createElement('runescope-overlay'));
    const canvas = document.createElement('canvas');
    host.style.cssText = 'all: initial !important; display: contents !important';
    host.ariaHidden = 'true';
    canvas.style.cssText =
      'all: initial; position: fixed; inset: 0; width: 100%; height: 100%;' +
      'z-index: 2147483647; pointer-events: none';
    host.attachShadow({ mode: 'closed' }).append(canvas);
    document.documentElement.append(host);
    // The top layer puts it over the app's dialogs.
    canvas.popover = 'manual';
    canvas.showPopover?.();
    return canvas;
  }

  #measure(target: Node): DOMRect {
    if (target instanceof Element) return target.getBoundingClientRect();
    const range = (this.#range ??= document.createRange());
    range.selectNodeContents(target);
    const rect = range.getBoundingClientRect();
    // So that it keeps no node alive.
    range.selectNodeContents(document);
    return rect;
  }

  #draw(canvas: HTMLCanvasElement, boxes: Box[]): void {
    const { clientWidth: width, clientHeight: height } = canvas;
    const rects = boxes.map(({ target }) => this.#measure(target));
    const picture = [width, height, devicePixelRatio]
      .concat(rects.flatMap((rect) => [rect.x, rect.y, rect.width, rect.height]))
      .join()
      .concat(...boxes.map(({ colour, strength, label }) => ` ${colour} ${strength} ${label}`));
    if (picture === this.#drawn) return;
    this.#drawn = picture;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    const context = canvas.getContext('2d');
    if (!context) return;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.lineWidth = 2;
    context.font = '12px system-ui, sans-serif';
    boxes.forEach(({ colour, strength, label }, index) => {
      const rect = rects[index];
      if (!rect || rect.width + rect.height === 0) return;
      context.fillStyle = `rgb(${colour} / ${0.14 * strength})`;
      context.strokeStyle = `rgb(${colour} / ${strength})`;
      context.fillRect(rect.x, rect.y, rect.width, rect.height);
      context.strokeRect(rect.x, rect.y, rect.width, rect.height);
      if (!label) return;
      const room = context.measureText(label).width + 12;
      const x = Math.max(0, Math.min(rect.x, width - room));
      const y = rect.y > 24 ? rect.y - 23 : Math.min(rect.bottom + 3, height - 20);
      context.fillStyle = `rgb(${colour})`;
      context.fillRect(x, y, room, 20);
      context.fillStyle = 'white';
      context.fillText(label, x + 6, y + 14);
    });
  }
}
