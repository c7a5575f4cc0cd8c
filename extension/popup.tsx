import { render, type ComponentChildren } from 'preact';
import browser from 'webextension-polyfill';
import '../panel/styles/theme.css';
import './popup.css';
import { sitePattern } from './sites.ts';
import { TITLES } from './titles.ts';

// Opening the popup lets it see this one tab's address.
const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
const pattern = sitePattern(tab?.url ?? '');
const isAllowed = pattern && (await browser.permissions.contains({ origins: [pattern] }));
const title = await browser.action.getTitle({ tabId: tab?.id });

function Popup() {
  if (pattern && !isAllowed) {
    const allow = (): void => {
      void browser.permissions.request({ origins: [pattern] });
      // The popup would cover the browser's own question. The background acts on the answer.
      window.close();
    };
    return (
      <Status title="No permission for this site">
        <p>Runescope reads only local development servers until you allow another site.</p>
        <button onClick={allow}>Allow on {new URL(tab?.url ?? '').hostname}</button>
      </Status>
    );
  }
  const state = title === TITLES.none ? 'this page is not recording' : title.replace(/^.*?: /, '');
  return (
    <Status title={state}>
      <p>
        Open the developer tools and pick the Runescope tab to see{' '}
        {title === TITLES.recording ? 'what ran, and why.' : 'why, and what to do.'}
      </p>
    </Status>
  );
}

function Status(props: { title: string; children: ComponentChildren }) {
  return (
    <>
      <img src={`/icons/${title === TITLES.recording ? 'on' : 'off'}-32.png`} alt="Runescope" />
      <main>
        <h2>{props.title}</h2>
        {props.children}
      </main>
    </>
  );
}

const isDark = matchMedia('(prefers-color-scheme: dark)').matches;
document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
render(<Popup />, document.body);
