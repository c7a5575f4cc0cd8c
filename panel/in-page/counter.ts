// A worker that follows the page as a panel does, and tells the overlay's button how many findings it has.
import { effect } from '@preact/signals';
import { toText } from '../../shared/format/utf8.ts';
import { Client } from '../../shared/live/client.ts';
import type { FromCounter, ToCounter } from '../../shared/protocol/overlay.ts';
import { Checker } from '../findings/checker.ts';
import { tallyOf } from '../findings/tally.ts';
import { View } from '../state/view.ts';

const view = new View();
const send = (message: FromCounter): void => postMessage(message);

const client = new Client({
  post: send,
  on(listener) {
    const receive = ({ data }: MessageEvent<ToCounter>): void => {
      if (typeof data === 'string') listener(data);
      else if (data instanceof Uint8Array) listener(toText(data));
      else view.showLibraries.value = data.libraries;
    };
    addEventListener('message', receive);
    return () => removeEventListener('message', receive);
  },
});
client.listeners.add(() => {
  view.show({ trace: client.session?.trace, moment: Infinity });
  view.revision.value++;
});

const { checked } = new Checker(view);
let told: string | undefined;
effect(() => {
  // The last count stays while a new model is checked, so that the button does not blink.
  if (!checked.value) return;
  const libraries = view.showLibraries.value;
  const tally = tallyOf(checked.value.findings.filter(({ library }) => libraries || !library));
  if (JSON.stringify(tally) !== told) send({ tally });
  told = JSON.stringify(tally);
});
