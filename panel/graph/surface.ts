import { signal } from '@preact/signals';
import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import { MAX_ZOOM, MIN_ZOOM, sightOf, type Camera, type Size } from './camera.ts';
import { CanvasPainter } from './drawing/canvas-painter.ts';
import { draw, type Frame } from './drawing/draw.ts';
import { Palette } from './drawing/palette.ts';
import { drawRulers } from './drawing/rulers.ts';
import type { Point } from './layout/geometry.ts';

const GLOW_MS = 600;
const MOVE_MS = 200;
/** With more cards and links than this in sight, a bitmap is moved until the camera rests. */
const SLOW_MARKS = 400;
const REST_MS = 120;

const prefersStill = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** The canvas, with its camera. It draws only when something has changed. */
export class Surface {
  camera: Camera = zoomIdentity;
  size: Size = { width: 0, height: 0 };
  /** The user has moved the camera, which is then no longer ours to place. */
  steered = false;

  /** The camera, for elements that lie over the canvas. */
  readonly seen = signal(this.camera);

  readonly #canvas: HTMLCanvasElement;
  readonly #zoom = zoom<HTMLCanvasElement, unknown>().scaleExtent([MIN_ZOOM, MAX_ZOOM]);
  readonly #observer: ResizeObserver;
  #painter: CanvasPainter | undefined;
  #content: Pick<Frame, 'scene' | 'emphasis'> | undefined;
  #request = 0;
  #rest: ReturnType<typeof setTimeout> | undefined;
  #glowAt = -Infinity;
  #move: { from: Camera; to: Camera; at: number } | undefined;
  /** The camera of the picture on the canvas, and whether it was slow to draw. */
  #drawn = { camera: this.camera, slow: false };
  #bitmap: HTMLCanvasElement | undefined;

  constructor(canvas: HTMLCanvasElement, resized: () => void) {
    this.#canvas = canvas;
    this.#zoom.clickDistance(4).on('zoom', (event: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
      this.seen.value = this.camera = event.transform;
      if (event.sourceEvent) [this.steered, this.#move] = [true, undefined];
      this.#moved();
    });
    // As in a document, the wheel scrolls. With Ctrl or ⌘, and in a pinch, it zooms.
    this.#zoom.filter((event: MouseEvent) =>
      event.type === 'wheel' ? event.ctrlKey || event.metaKey : !event.button,
    );
    this.#zoom.wheelDelta(({ deltaY, deltaMode }: WheelEvent) =>
      Math.max(-0.4, Math.min(0.4, -deltaY * (deltaMode ? 0.1 : 0.015))),
    );
    select(canvas).call(this.#zoom).on('dblclick.zoom', null);
    select(canvas).on('wheel.pan', (event: WheelEvent) => this.#scroll(event), { passive: false });
    this.#observer = new ResizeObserver(() => {
      this.size = { width: canvas.clientWidth, height: canvas.clientHeight };
      resized();
      this.#paint();
    });
    this.#observer.observe(canvas);
  }

  /** Where the camera is, or will be once it has glided there. */
  get goal(): Camera {
    return this.#move?.to ?? this.camera;
  }

  close(): void {
    this.#observer.disconnect();
    select(this.#canvas).on('.zoom', null).on('.pan', null);
    cancelAnimationFrame(this.#request);
    clearTimeout(this.#rest);
  }

  show(content: Pick<Frame, 'scene' | 'emphasis'> | undefined): void {
    const update = content?.scene.update;
    const isNews = this.#content && update !== this.#content.scene.update;
    if (isNews && !prefersStill()) this.#glowAt = performance.now();
    this.#content = content;
    if (this.#rest === undefined) this.#schedule();
  }

  /** Call it when the theme has changed. */
  restyle(): void {
    this.#painter = undefined;
    this.#schedule();
  }

  moveTo(to: Camera, { animate = true } = {}): void {
    const glides = animate && !prefersStill() && !this.#drawn.slow && !document.hidden;
    this.#move = glides ? { from: this.camera, to, at: performance.now() } : undefined;
    if (glides) this.#schedule();
    else this.#place(to);
  }

  zoomBy(factor: number): void {
    const { x, y, k } = this.goal;
    const by = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, k * factor)) / k;
    const [middleX, middleY] = [this.size.width / 2, this.size.height / 2];
    this.steered = true;
    this.moveTo({ k: k * by, x: middleX + (x - middleX) * by, y: middleY + (y - middleY) * by });
  }

  panBy(right: number, down: number): void {
    const { x, y, k } = this.camera;
    this.steered = true;
    this.moveTo({ k, x: x - right, y: y - down }, { animate: false });
  }

  /** The point of the scene that is under the pointer. */
  pointOf({ offsetX, offsetY }: MouseEvent): Point {
    const { x, y, k } = this.camera;
    return { x: (offsetX - x) / k, y: (offsetY - y) / k };
  }

  #scroll(event: WheelEvent): void {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) return;
    const unit = event.deltaMode ? 20 : 1;
    const [right, down] = [event.deltaX * unit, event.deltaY * unit];
    if (event.shiftKey && right === 0) this.panBy(down, 0);
    else this.panBy(right, down);
  }

  #place({ x, y, k }: Camera): void {
    this.#zoom.transform(select(this.#canvas), zoomIdentity.translate(x, y).scale(k));
  }

  #moved(): void {
    if (this.#drawn.slow) {
      clearTimeout(this.#rest);
      this.#rest = setTimeout(() => {
        this.#rest = undefined;
        this.#schedule();
      }, REST_MS);
    }
    this.#schedule();
  }

  #schedule(): void {
    this.#request ||= requestAnimationFrame(() => {
      this.#glide();
      this.#request = 0;
      if (this.#rest === undefined) this.#paint();
      else this.#shift();
      if (this.#move) this.#schedule();
    });
  }

  #glide(): void {
    if (!this.#move) return;
    const { from, to, at } = this.#move;
    const progress = 1 - (1 - Math.min(1, (performance.now() - at) / MOVE_MS)) ** 3;
    const mix = (key: keyof Camera): number => from[key] + (to[key] - from[key]) * progress;
    if (progress === 1) this.#move = undefined;
    this.#place({ x: mix('x'), y: mix('y'), k: mix('k') });
  }

  #shift(): void {
    if (!this.#bitmap) {
      const { width, height } = this.#canvas;
      this.#bitmap = Object.assign(document.createElement('canvas'), { width, height });
      if (width > 0 && height > 0) this.#bitmap.getContext('2d')?.drawImage(this.#canvas, 0, 0);
    }
    const [now, then] = [this.camera, this.#drawn.camera];
    const scale = now.k / then.k;
    const [x, y] = [now.x - then.x * scale, now.y - then.y * scale];
    this.#painter?.begin(x * devicePixelRatio, y * devicePixelRatio, scale);
    if (this.#bitmap.width > 0) this.#canvas.getContext('2d')?.drawImage(this.#bitmap, 0, 0);
  }

  #paint(): void {
    const { camera, size } = this;
    const canvas = this.#canvas;
    const context = canvas.getContext('2d', { alpha: false });
    if (!context || size.width === 0 || size.height === 0) return;
    const ratio = devicePixelRatio;
    const [width, height] = [Math.round(size.width * ratio), Math.round(size.height * ratio)];
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const start = performance.now();
    const glow = this.#drawn.slow ? 0 : Math.max(0, 1 - (start - this.#glowAt) / GLOW_MS);
    const painter = (this.#painter ??= new CanvasPainter(context, new Palette(canvas)));
    painter.begin(camera.x * ratio, camera.y * ratio, camera.k * ratio);
    const sight = sightOf(camera, size);
    const frame = this.#content && { ...this.#content, sight, scale: camera.k, glow };
    this.#drawn = { camera, slow: frame !== undefined && draw(painter, frame) > SLOW_MARKS };
    if (frame) drawRulers(painter, frame);
    this.#bitmap = undefined;
    if (glow > 0) this.#schedule();
  }
}
