import { download } from '../../parts/download.ts';
import { emphasisOf } from '../emphasis.ts';
import { grown } from '../layout/geometry.ts';
import type { Scene } from '../scene.ts';
import { CanvasPainter } from './canvas-painter.ts';
import { draw, type Frame } from './draw.ts';
import type { Palette } from './palette.ts';
import { svgOf } from './svg.ts';

/** Browsers refuse a canvas that is much larger than these. */
const MAX_SIDE = 16_000;
const MAX_PIXELS = 48e6;

/** Downloads the whole scene as a picture. */
export async function savePicture(
  scene: Scene,
  palette: Palette,
  format: 'svg' | 'png',
): Promise<void> {
  const sight = grown(scene.layout.bounds, 30);
  const frame = { scene, sight, emphasis: emphasisOf(scene.projection, {}), scale: 1, glow: 0 };
  const blob =
    format === 'svg'
      ? new Blob([svgOf(frame, palette)], { type: 'image/svg+xml' })
      : await pngOf(frame, palette);
  download(blob, `runescope-graph.${format}`);
}

async function pngOf(frame: Frame, palette: Palette): Promise<Blob> {
  const { x, y, width, height } = frame.sight;
  const limits = [MAX_SIDE / width, MAX_SIDE / height, Math.sqrt(MAX_PIXELS / (width * height))];
  const scale = Math.min(2, ...limits);
  const canvas = document.createElement('canvas');
  canvas.width = Math.ceil(width * scale);
  canvas.height = Math.ceil(height * scale);
  const context = canvas.getContext('2d');
  if (context) {
    const painter = new CanvasPainter(context, palette);
    painter.begin(-x * scale, -y * scale, scale);
    draw(painter, { ...frame, scale });
  }
  const blob = context && (await new Promise<Blob | null>((done) => canvas.toBlob(done)));
  if (!blob) throw new Error('The browser could not make a picture this large. Save it as SVG.');
  return blob;
}
