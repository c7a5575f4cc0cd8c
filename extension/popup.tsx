import { render } from 'preact';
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
      <>
        <h2>Runescope has no permission for this site</h2>
        <p>It reads only local development servers until you allow another site.</p>
        <button onClick={allow}>Allow on {new URL(tab?.url ?? '').hostname}</button>
      </>
    );
  }
  const isSilent = title === TITLES.none;
  return (
    <>
      <h2>{isSilent ? 'Runescope: this page is not recording' : title}</h2>
      <p>
        Open the developer tools and pick the Runescope tab to see{' '}
        {title === TITLES.recording ? 'what ran, and why.' : 'more.'}
      </p>
    </>
  );
}

const isDark = matchMedia('(prefers-color-scheme: dark)').matches;
document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
render(<Popup />, document.body);
