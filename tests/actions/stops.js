/** The user's functions that were on the stack, at each stop. */
export async function watchStops(page) {
  const devtools = await page.createCDPSession();
  const stops = [];
  devtools.on('Debugger.paused', ({ callFrames }) => {
    const names = callFrames.map(({ functionName }) => functionName);
    stops.push(names.filter((name) => /^(increase|deepen|\$effect)$/.test(name)).join());
    void devtools.send('Debugger.resume');
  });
  await devtools.send('Debugger.enable');
  // DevTools does this unasked, and then passes over `debugger` statements in such code.
  await devtools.send('Debugger.setBlackboxPatterns', { patterns: ['/node_modules/'] });
  return stops;
}
