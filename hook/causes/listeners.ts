import { isUnknown } from './context.ts';
import type { Contexts } from './contexts.ts';
import { INPUT_EVENTS } from './gestures.ts';
import { patchFunction, patchSetter, prototypeOf } from './patch.ts';
import { picking } from './picking.ts';
import { isObject } from '../values/built-ins.ts';

const CHANNELS = ['WebSocket', 'EventSource', 'Worker', 'MessagePort', 'BroadcastChannel'];

/** These call listeners before they return. */
const DISPATCHERS: Readonly<Record<string, string[]>> = {
  EventTarget: ['dispatchEvent'],
  HTMLElement: ['click', 'focus', 'blur'],
  HTMLFormElement: ['reset', 'requestSubmit'],
  AbortController: ['abort'],
};

/** Follows causes through events. The app's listeners themselves are left as they are. */
export function followEvents(contexts: Contexts): void {
  const { events } = contexts;
  if (typeof addEventListener === 'function') {
    const picker = picking();
    const seen = (event: Event): unknown => picker.isOn || contexts.ambient(event);
    for (const type of INPUT_EVENTS) addEventListener(type, seen, { capture: true, passive: true });
  }

  for (const [className, names] of Object.entries(DISPATCHERS)) {
    for (const name of names) {
      patchFunction(prototypeOf(className), name, (native, self, args) => {
        const context = contexts.ambient();
        if (contexts.entered || isUnknown(context)) return Reflect.apply(native, self, args);
        return Reflect.apply(contexts.bind(native, context), self, args);
      });
    }
  }

  patchFunction(prototypeOf('EventTarget'), 'addEventListener', (native, self, args) => {
    const [target, type] = [self ?? globalThis, args[0]];
    const isNode = typeof Node === 'function' && target instanceof Node;
    if (!isNode && isObject(target) && typeof type === 'string') {
      events.listened(target, type, contexts.setUp());
    }
    return Reflect.apply(native, self, args);
  });
  for (const owner of [globalThis, ...CHANNELS.map(prototypeOf)]) {
    for (const type of owner === globalThis ? ['message'] : ['message', 'open', 'close', 'error']) {
      patchSetter(owner, `on${type}`, (native, self, args) => {
        const target = self ?? globalThis;
        if (isObject(target) && args[0]) events.listened(target, type, contexts.setUp());
        return Reflect.apply(native, self, args);
      });
    }
  }

  patchFunction(prototypeOf('Element'), 'animate', (native, self, args) => {
    const animation: unknown = Reflect.apply(native, self, args);
    if (isObject(animation)) events.belongTo(animation, contexts.capture('animation'));
    return animation;
  });
  for (const name of ['readAsText', 'readAsDataURL', 'readAsArrayBuffer']) {
    patchFunction(prototypeOf('FileReader'), name, (native, reader, args) => {
      if (isObject(reader)) events.belongTo(reader, contexts.capture('task'));
      return Reflect.apply(native, reader, args);
    });
  }
}
