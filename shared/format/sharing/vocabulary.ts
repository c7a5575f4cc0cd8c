import { COPY_DETAILS } from '../copy-facts.ts';
import type { FactName } from '../facts.ts';
import { KINDS } from '../lines.ts';
import { FIELD, PLAIN } from '../plain-marks.ts';
import { COPIES, MENTIONS, REMAKES, THROWS } from '../problem-marks.ts';
import { DERIVED_ROLES, EFFECT_ROLES, INTERNAL, USE_ROLES } from '../roles.ts';

// The words that an export for sharing may hold, because they are Runescope's, Svelte's or the
// platform's. Any other word may be the app's.

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** For a role or a mark that this release does not know. */
export const UNKNOWN = 'unknown';

/** Of nodes and of sites. */
export const ROLES: ReadonlySet<string> = new Set([
  ...Object.keys(EFFECT_ROLES),
  ...DERIVED_ROLES,
  ...USE_ROLES,
  INTERNAL,
  FIELD,
  ...Object.values(PLAIN),
  COPIES,
  MENTIONS,
  REMAKES,
  THROWS,
  ...words(`state raw legacy proxy property inherited keys store item index awaited collection
    counter component runes tag trace wait defer step guard control given part copy suspends shows passes load load-input link query hydrates
    holds looks alters`),
]);

/** Each fact's detail: none, another site, or a piece of code. */
export const FACT_DETAILS: Readonly<Record<FactName, 'none' | 'site' | 'code'>> = {
  ...COPY_DETAILS,
  does: 'code',
  label: 'code',
  short: 'code',
  follows: 'site',
  'collection-variable': 'code',
  'collection-key': 'code',
  repeats: 'none',
  'unknown-helper': 'none',
  tested: 'none',
  assigned: 'none',
  carried: 'none',
  'ignores-result': 'none',
  spares: 'site',
  regardless: 'none',
  'call-text': 'code',
  untracked: 'none',
  unlabelled: 'code',
  kept: 'code',
  decides: 'code',
  context: 'none',
  returned: 'none',
  passed: 'site',
  edited: 'none',
  rendered: 'none',
  'top-level': 'none',
  'may-skip': 'site',
  'plain-guard': 'code',
  'guard-at': 'site',
  'other-guard': 'code',
  'joint-guard': 'none',
  passes: 'code',
  'only-assigns': 'none',
  unread: 'none',
  exposed: 'code',
  acts: 'none',
  calls: 'none',
  shared: 'none',
  'starts-resource': 'code',
  'stopped-by': 'code',
  'returns-stop': 'code',
  'unnamed-listener': 'none',
  'in-mount': 'site',
  constructs: 'none',
  'calls-prop': 'none',
  collected: 'none',
  'per-instance': 'none',
  'in-async-effect': 'none',
  'called-back': 'site',
  'hands-over': 'none',
  bindable: 'code',
  'handed-back': 'none',
  'never-assigned': 'site',
  'also-used': 'site',
  const: 'none',
  reorders: 'code',
  'awaits-call': 'code',
  'keyed-by': 'code',
  unkeyed: 'none',
  renders: 'site',
  'in-markup': 'none',
  'hydratable-key': 'code',
  'hydratable-prefix': 'code',
  binds: 'none',
  'valued-by': 'site',
  'can-be-bound': 'none',
  after: 'site',
  sequence: 'site',
  creates: 'site',
  starts: 'none',
  logs: 'none',
  'url-part': 'code',
  'url-read': 'site',
  delays: 'site',
  'has-inputs': 'none',
  uses: 'site',
  'may-use': 'site',
  takes: 'code',
  'may-take': 'code',
  imports: 'code',
  gives: 'site',
  'copied-to': 'code',
  'first-value-of': 'site',
  'part-of': 'site',
  key: 'code',
  followed: 'none',
  result: 'code',
  branch: 'site',
  names: 'site',
  callee: 'code',
  'names-prop': 'code',
  path: 'code',
  'module-wide': 'none',
  chain: 'code',
  'search-param': 'code',
  'reads-path': 'code',
  'changes-path': 'code',
  'gives-path': 'code',
  'paths-at': 'site',
  'changes-by': 'code',
  'sets-bound': 'none',
};

/** Properties that every array has, such as `length`. */
export const ARRAY_MEMBERS: ReadonlySet<string> = new Set(
  Reflect.ownKeys(Array.prototype).map(String),
);

/** The signals inside the classes of `svelte/reactivity` and `svelte/motion`. */
export const CLASS_MEMBERS = words(`version size #time protocol username password hostname port
  pathname hash search current target stiffness damping precision devicePixelRatio`);

/** The names of nodes that have none, and Svelte's labels that never vary. */
export const FIXED_NAMES: ReadonlySet<string> = new Set([
  '',
  'keys',
  ...KINDS,
  '{#each ...}',
  '{#await ...} value',
  '{#await ...} error',
  '$effect.pending()',
  '$state.eager version',
  '[$derived iterable]',
  '[$derived object]',
  '[$state iterable]',
  '[$state object]',
]);

/** What Svelte's other labels start with. */
export const CLASSES = words(`SvelteMap SvelteSet SvelteDate SvelteURL SvelteURLSearchParams Tween
  Spring createSubscriber window`);

export const EVENT_TYPES = words(`abort animationcancel animationend animationiteration
  animationstart auxclick beforeinput beforetoggle beforeunload blur cancel canplay canplaythrough
  change click close compositionend compositionstart compositionupdate contextmenu copy cut dblclick
  DOMContentLoaded drag dragend dragenter dragleave dragover dragstart drop durationchange ended
  error finish focus focusin focusout formdata fullscreenchange gotpointercapture hashchange input
  introend introstart invalid keydown keypress keyup load loadeddata loadedmetadata loadend loadstart
  lostpointercapture message mousedown mouseenter mouseleave mousemove mouseout mouseover mouseup
  offline online open outroend outrostart pagehide pageshow paste pause play playing pointercancel
  pointerdown pointerenter pointerleave pointermove pointerout pointerover pointerup popstate
  progress ratechange readystatechange reset resize scroll scrollend seeked seeking select
  selectionchange selectstart storage submit success timeout timeupdate toggle touchcancel touchend
  touchmove touchstart transitioncancel transitionend transitionrun transitionstart
  unhandledrejection visibilitychange volumechange waiting wheel`);

export const TAGS = words(`a abbr address area article aside audio b blockquote body button canvas
  caption circle code dd details dialog div dl dt ellipse em fieldset figcaption figure footer form g
  h1 h2 h3 h4 h5 h6 header hr html i iframe image img input kbd label legend li line link main mark
  menu meter nav ol optgroup option output p path picture polygon polyline pre progress rect script
  search section select slot small span strong sub summary sup svg table tbody td text textarea tfoot
  th thead time title tr u ul use video`);

/** The targets of events that are not elements. */
export const TARGET_CLASSES = words(`AbortSignal Animation BroadcastChannel Document EventSource
  EventTarget FileReader HTMLDocument IDBOpenDBRequest IDBRequest IDBTransaction MediaQueryList
  MessagePort Text VisualViewport WebSocket Window Worker XMLHttpRequest`);
