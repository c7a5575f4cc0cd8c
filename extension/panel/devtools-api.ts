import browser from 'webextension-polyfill';

export interface Resource {
  url: string;
  getContent(callback: (content: string | null) => void): void;
}

/** What Chrome's DevTools has and Firefox's lacks. The polyfill passes these through as they are. */
interface ChromeOnly {
  panels: {
    /** Lines and columns count from 0. */
    openResource?(url: string, line: number, column: number): void;
    setThemeChangeHandler?(handler: (name: string) => void): void;
  };
  inspectedWindow: {
    getResources?(callback: (resources: Resource[]) => void): void;
  };
}

export const devtools: browser.Devtools.Static & ChromeOnly = browser.devtools;
