import { signal } from '@preact/signals';
import type { PageApi } from '../../shared/protocol/page-api.ts';
import type { Host } from '../host.ts';

/** For a panel in a frame of the app's own page. Unset if the page around it is not recording. */
export function pageHost(): Host | undefined {
  const page = pageAround();
  if (!page) return undefined;
  // The page speaks in the middle of the app's work, so the panel listens in a task of its own.
  const { port1: fromPage, port2: toPanel } = new MessageChannel();
  let tellPage: ((message: string) => void) | undefined;
  const stop = page.connect({
    post: (message) => toPanel.postMessage(message),
    on(listener) {
      // It outlasts `stop`, as a panel that is closing still switches off what it asked for.
      tellPage = listener;
      return () => {};
    },
  });
  addEventListener('pagehide', ({ persisted }) => persisted || stop());
  return {
    connected: signal(true),
    hasOnePage: true,
    transport: {
      post: (message) => tellPage?.(message),
      on(listener) {
        const receive = ({ data }: MessageEvent<string>): void => listener(data);
        fromPage.addEventListener('message', receive);
        fromPage.start();
        return () => fromPage.removeEventListener('message', receive);
      },
    },
  };
}

function pageAround(): PageApi | undefined {
  try {
    return Reflect.get(top ?? window, '__runescope');
  } catch {
    // The outermost page has another origin.
    return undefined;
  }
}
