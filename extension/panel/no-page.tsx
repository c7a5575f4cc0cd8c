import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { SetUp } from '../../panel/parts/set-up.tsx';
import { usePanel } from '../../panel/state/context.ts';
import type { Diagnosis } from './diagnose.ts';
import type { Watch } from './watch.ts';
import { readTrace } from '../../shared/model/read-trace.ts';

/** Says why no page answers, and what to do about it. */
export function NoPage({ watch }: { watch: Watch }) {
  const panel = usePanel();
  const [title, advice] = explain(watch.diagnosis.value);
  const left = watch.left.value;
  const trace = left?.trace;
  return (
    <>
      <h2>{title}</h2>
      {advice}
      {trace && (
        <p>
          <button
            type="button"
            class="link"
            onClick={() => {
              // The panel has emptied the model that it last showed of that page.
              const lines = left.lines();
              panel.saved.value = {
                name: left.page.url,
                trace: readTrace(lines.join('\n')),
                lines,
              };
            }}
          >
            Show the recording of the page before
          </button>
        </p>
      )}
    </>
  );
}

function explain(diagnosis: Diagnosis): [title: string, advice: ComponentChildren] {
  switch (diagnosis.name) {
    case 'waiting':
      return [
        'Waiting for the page',
        <p>If it is stopped at a breakpoint, resume it. If this goes on, reload it.</p>,
      ];
    case 'no-svelte':
      return [
        'There is no Svelte on this page',
        <p>
          Open your app on its development server. If it is in a frame from another site, open that
          frame in a tab of its own.
        </p>,
      ];
    case 'old-svelte':
      return [
        'This page runs Svelte 4 or older',
        <p>
          Runescope records the signals of Svelte 5. To move to it, run{' '}
          <code>npx sv migrate svelte-5</code>.
        </p>,
      ];
    case 'production':
      return [
        'This is a production build of Svelte',
        <p>
          Start the app with <code>vite dev</code>, with <code>runescope()</code> among its Vite
          plugins, and open it there.
        </p>,
      ];
    case 'no-plugin':
      return [
        'This Svelte app lacks the Runescope plugin',
        <>
          <p>
            Install <code>runescope</code> as a dev dependency, add these lines, and restart the
            development server.
          </p>
          <SetUp />
        </>,
      ];
    case 'no-permission':
      return ['Runescope has no permission for this site', <AskPermission {...diagnosis} />];
    case 'closed-page':
      return [
        'The browser keeps extensions out of this page',
        <p>Open your app at an http or https address.</p>,
      ];
    case 'updated':
      return [
        'The extension has been updated or turned off',
        <p>Close the developer tools, and open them again.</p>,
      ];
  }
}

function AskPermission({ hosts, patterns }: { hosts: string[]; patterns: string[] }) {
  // Firefox does not let a panel ask.
  const [canAsk, setCanAsk] = useState(Boolean(browser.permissions));
  const ask = (): void => {
    browser.permissions.request({ origins: patterns }).catch(() => setCanAsk(false));
  };
  return (
    <>
      <p>
        The page is recording, but the extension reads only local servers until you allow another
        site.
      </p>
      {canAsk ? (
        <button type="button" class="button" onClick={ask}>
          Allow on {hosts.join(', ')}
        </button>
      ) : (
        <p>Click Runescope among the browser’s extension buttons, then “Allow on {hosts[0]}”.</p>
      )}
    </>
  );
}
