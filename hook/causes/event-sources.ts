import { inNextTask } from '../async/clock.ts';
import { nameOfTarget } from '../dom/element-labels.ts';
import { isDevTools } from '../dom/vite-devtools.ts';
import { describeTarget } from '../values/built-ins.ts';
import { startOf } from '../values/strings.ts';
import type { ContextLog } from './context-log.ts';
import { Source, type Context, type SetUp } from './context.ts';
import { Gestures } from './gestures.ts';

const LOADING = /^(DOMContentLoaded|readystatechange|load|pageshow)$/;
const NAVIGATING = /^(popstate|hashchange|navigate)$/;
const CHANNELS = /^(WebSocket|EventSource)$/;

/** Tells the cause of each event that the browser dispatches, and of the code that loads the page. */
export class EventSources {
  readonly gestures: Gestures;
  /**
   * Until the app has mounted or had input, all code that has no other cause is the page's load.
   * There is none outside a browser.
   */
  pageLoad: Source | undefined;
  readonly #load: Source | undefined;
  #hasMounted = false;
  readonly #ofEvent = new WeakMap<Event, Context>();
  readonly #ofTarget = new WeakMap<object, Context>();
  readonly #listeners = new WeakMap<object, Map<string, SetUp>>();

  constructor(log: ContextLog) {
    this.gestures = new Gestures(log);
    if (performance.getEntriesByType?.('navigation').length > 0) {
      this.pageLoad = this.#load = new Source('load');
    }
  }

  mounted(): void {
    if (this.#hasMounted || !this.pageLoad) return;
    this.#hasMounted = true;
    inNextTask(() => (this.pageLoad = undefined));
  }

  /** The events of this object are the result of some work, such as a request or an animation. */
  belongTo(target: object, context: Context): void {
    this.#ofTarget.set(target, context);
  }

  listened(target: object, type: string, setUp: SetUp): void {
    const listeners = this.#listeners.get(target) ?? new Map<string, SetUp>();
    // With several listeners, the line that heard a message is not known.
    const other = listeners.get(type);
    const isAlone = !other || other.site === setUp.site;
    this.#listeners.set(target, listeners.set(type, isAlone ? setUp : { ...setUp, site: 0 }));
  }

  contextOf(event: Event): Context {
    let context = this.#ofEvent.get(event);
    if (!context) this.#ofEvent.set(event, (context = this.#find(event)));
    return context;
  }

  #find(event: Event): Context {
    const target = event.target ?? globalThis;
    const work = this.#ofTarget.get(target);
    if (work) return work;
    const isPages = target === globalThis || (this.#load && target === document);
    if (this.#load && isPages && LOADING.test(event.type)) return this.#load;
    if (this.pageLoad && !event.isTrusted && !this.#hasMounted) return this.pageLoad;
    const gesture = isDevTools(event.target) ? undefined : this.gestures.sourceOf(event);
    if (gesture?.id) this.pageLoad = undefined;
    if (gesture) return gesture;

    const type = startOf(event.type, 100);
    const description = { type, ...nameOfTarget(target), target: describeTarget(target) };
    if (NAVIGATING.test(event.type)) return new Source('navigation', description);
    if (!(event instanceof MessageEvent) && !CHANNELS.test(description.target)) {
      return new Source('event', description);
    }
    const isVites = target instanceof WebSocket && target.protocol === 'vite-hmr';
    if (isVites) return new Source('hot-update');
    return new Source('message', description, this.#listeners.get(target)?.get(event.type));
  }
}
