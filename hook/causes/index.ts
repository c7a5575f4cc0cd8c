import type { Recorder } from '../recording/recorder.ts';
import { singleton } from '../svelte/internals.ts';
import { followAsyncFunctions } from './async-functions.ts';
import { followCallbacks } from './callbacks.ts';
import { followEvents } from './listeners.ts';
import { followObservers } from './observers.ts';
import { OwnedContexts } from './owners.ts';
import { followPaints } from './paints.ts';
import { Requests } from './requests.ts';
import { offerRunAsTest } from './test-code.ts';

/** The page's one record of why code runs. The first call starts following causes. */
export function sharedContexts(recorder: Recorder): OwnedContexts {
  return singleton('runescope.contexts', () => {
    const contexts = new OwnedContexts(recorder);
    recorder.guard(() => {
      followPaints(recorder, contexts.events.gestures);
      new Requests(contexts, recorder).follow();
      followAsyncFunctions(contexts, recorder.cursor);
      followCallbacks(contexts);
      followObservers(contexts);
      followEvents(contexts);
      offerRunAsTest(contexts);
    });
    return contexts;
  });
}
