import puppeteer from 'puppeteer-core';
import { findBrowser, isRoot } from './browsers.js';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export async function launchChromium({ args = [], ...options } = {}) {
  return puppeteer.launch({
    executablePath: await findBrowser('chrome'),
    pipe: true,
    args: [...FLAGS, ...(isRoot ? ['--no-sandbox'] : []), ...args],
    ...options,
  });
}
