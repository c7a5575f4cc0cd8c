import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findBrowser, usualPlaces } from '../../standalone/browser/installed-browsers.ts';
import { project } from '../support/projects.js';

test('it looks where installers put the browsers on Windows and macOS', () => {
  const env = { PROGRAMFILES: 'C:\\Program Files', LOCALAPPDATA: 'C:\\Local', HOME: '/Users/ada' };
  const places = (platform) =>
    ['chrome', 'firefox'].flatMap((name) => usualPlaces(name, { platform, env }));
  expect(places('win32')).toEqual(
    expect.arrayContaining([
      'C:\\Local\\Google\\Chrome\\Application\\chrome.exe',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ]),
  );
  expect(places('darwin')).toEqual(
    expect.arrayContaining([
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Users/ada/Applications/Firefox.app/Contents/MacOS/firefox',
    ]),
  );
});

test('an option comes before the environment, and that before what is installed', () => {
  const PATH = project({ chromium: '', firefox: '', own: '' });
  const own = join(PATH, 'own');
  const found = (choice, env) => findBrowser(choice, { platform: 'linux', env: { PATH, ...env } });
  expect(found({})).toEqual({ name: 'chrome', path: join(PATH, 'chromium') });
  expect(found({ browser: 'firefox' }).path).toBe(join(PATH, 'firefox'));
  expect(found({}, { RUNESCOPE_FIREFOX: own })).toEqual({ name: 'firefox', path: own });
  expect(found({ executable: own }, { RUNESCOPE_CHROME: 'gone' }).path).toBe(own);
  expect(() => found({}, { RUNESCOPE_CHROME: 'gone' })).toThrow('RUNESCOPE_CHROME is gone, but');
  expect(() => findBrowser({}, { platform: 'win32', env: {} })).toThrow(
    'Cannot find Chrome or Firefox',
  );
});
