import type { ComponentChildren } from 'preact';
import { Empty } from '../parts/empty.tsx';
import type { Panel } from '../state/panel.ts';

const SET_UP = `import { runescope } from 'runescope/vite';
export default { plugins: [svelte(), runescope()] };`;

/** What to show in place of the views, if there is nothing for them to show. */
export function obstacle(panel: Panel): ComponentChildren {
  if (panel.saved.value) return undefined;
  const page = panel.page.value;
  if (page?.state.name === 'unsupported') {
    return (
      <Empty title={`Svelte ${page.svelte} is not supported`}>
        <p>
          The app runs as usual, and nothing is recorded. Runescope needs these parts of Svelte’s
          runtime, and did not find them:
        </p>
        <pre>{page.state.missing.join('\n')}</pre>
        <p>Update Runescope, or install a version of Svelte that it supports.</p>
      </Empty>
    );
  }
  if (panel.view.trace.value) return undefined;
  if (panel.error.value !== undefined) {
    return (
      <Empty title="The recording cannot be read">
        <p>{panel.error.value}</p>
      </Empty>
    );
  }
  if (page) {
    return (
      <Empty title="Waiting for the recording">
        <p>If the page is stopped in the debugger, let it go on.</p>
      </Empty>
    );
  }
  const fromHost = panel.host.renderNoPage?.();
  if (fromHost) return <div class="empty">{fromHost}</div>;
  if (!panel.host.connected.value) {
    return (
      <Empty title="Not connected">
        <p>Check that the server is running. The panel connects again by itself.</p>
      </Empty>
    );
  }
  return (
    <Empty title="No page is open">
      <p>Open your app in another tab or window, and it appears here.</p>
      <p>If it is open already, check that its Vite config has the plugin, and reload it.</p>
      <pre>{SET_UP}</pre>
    </Empty>
  );
}
