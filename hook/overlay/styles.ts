/** For the shadow tree in the app's page. Its `!important` outranks the app's. */
export const HOST_STYLES = `
:host { all: initial !important; display: contents !important }
:host::before, :host::after { display: none !important }
iframe {
  position: fixed; inset: auto 0 min(var(--lift), 100% - 50px) auto; width: 26px; height: 30px;
  margin: 0; padding: 0; border: 0; border-radius: 8px 0 0 8px; color-scheme: light dark;
  background: light-dark(#fff, #292a2e);
  box-shadow: 0 0 0 1px light-dark(#0002, #fff3), 0 2px 8px #0003;
}
iframe.counted { height: 50px }
iframe[data-side] { border-radius: 0; box-shadow: 0 0 0 1px light-dark(#dcdfe5, #404349) }
iframe[data-side='right'] { inset: 0 0 0 auto; width: var(--size); height: 100% }
iframe[data-side='bottom'] { inset: auto 0 0 0; width: 100%; height: var(--size) }
@media print { iframe { display: none } }`;

/** For the overlay's own document. The colours are the panel's. */
export const FRAME_STYLES = `
:root {
  color-scheme: light dark; font: 12px/1.45 system-ui, sans-serif;
  color: light-dark(#1f2329, #e4e6ea); background: light-dark(#fff, #292a2e);
  --quiet: light-dark(#5b626d, #a5abb5); --hover: light-dark(#eceef2, #34363b);
  --accent: light-dark(#0b57d0, #8ab4f8); --page: light-dark(#fff, #202124);
}
* { box-sizing: border-box }
body { margin: 0; overflow: hidden }
[hidden] { display: none !important }
svg { flex: none; width: 16px; height: 16px; fill: none; stroke: currentColor; stroke-width: 1.3; stroke-linecap: round; stroke-linejoin: round }
button, header a { display: flex; align-items: center; padding: 0; border: 0; font: inherit; color: var(--quiet); background: none; cursor: pointer }
button:hover, header a:hover { background: var(--hover) }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px }
.links { stroke: #8a909a; stroke-width: 1.5 }
.states { stroke: none; fill: light-dark(#1967d2, #7cb0fb) }
.effect { stroke: none; fill: light-dark(#e8590c, #ff9457) }

.open { position: fixed; inset: 0; flex-direction: column; justify-content: center; gap: 5px; width: 100%; border-radius: 8px 0 0 8px; touch-action: none }
.count { min-width: 16px; padding: 0 2px; border-radius: 8px; font-size: 10.5px; font-weight: 600; line-height: 16px; color: var(--page) }
.count.error { background: light-dark(#b3261e, #f99a92) }
.count.warning { background: light-dark(#845400, #f2c05c) }
.count.hint { color: var(--quiet); background: var(--hover) }

main { position: fixed; inset: 0; display: flex; flex-direction: column; background: var(--page) }
header { display: flex; align-items: center; gap: 2px; flex: none; height: 28px; padding: 0 4px 0 10px; background: light-dark(#f5f6f8, #292a2e) }
h1 { flex: 1; margin: 0 0 0 5px; font: inherit; font-weight: 600 }
header :is(button, a) { justify-content: center; width: 24px; height: 24px; border-radius: 4px }
iframe { flex: 1; width: 100%; min-height: 0; border: 0 }
p { margin: auto; padding: 24px; max-width: 44em; text-align: center }
p a { color: var(--accent) }
.divider { position: absolute; inset: 0 auto 0 0; width: 5px; cursor: ew-resize; touch-action: none; transition: background 0.1s }
.divider[aria-orientation='horizontal'] { inset: 0 0 auto 0; width: auto; height: 5px; cursor: ns-resize }
.divider:is(:hover, :active, :focus-visible) { outline: 0; background: var(--accent) }`;

export function sheetIn(view: Window, styles: string): CSSStyleSheet {
  // A document adopts only sheets that its own window has made.
  const Sheet: typeof CSSStyleSheet = Reflect.get(view, 'CSSStyleSheet');
  const sheet = new Sheet();
  sheet.replaceSync(styles);
  return sheet;
}
