// Redraws extension/icons/ from the panel's icon. Run it by hand after changing that.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { launchChromium } from '../tests/support/chromium.js';

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const svg = readFileSync(path('panel/icon.svg'), 'utf8');
const drawings = [
  { name: 'on', svg, sizes: [16, 32, 48, 128] },
  { name: 'off', svg: svg.replace(/#[0-9a-f]{6}/gi, '#8a909a'), sizes: [16, 32] },
];

const browser = await launchChromium();
const page = await browser.newPage();
for (const { name, svg, sizes } of drawings) {
  for (const size of sizes) {
    // The Chrome Web Store asks for a clear border around the largest.
    const margin = size === 128 ? 16 : 0;
    await page.setViewport({ width: size, height: size });
    await page.setContent(`<body style="margin: ${margin}px; display: grid">${svg}`);
    await page.screenshot({
      path: path(`extension/icons/${name}-${size}.png`),
      omitBackground: true,
    });
  }
}
await browser.close();
