import browser from 'webextension-polyfill';

void browser.devtools.panels.create('Runescope', '/icons/on-32.png', '/panel.html');
