const recorded = () => globalThis[Symbol.for('runescope.page')].recorder.buffer.at;

/** What the panel's benchmark drives an app with. */
export function paced(update) {
  let timer;
  return {
    recorded,
    /** Keeps up this many events a second, until it is given another rate. */
    pace(rate) {
      const [start, first] = [performance.now(), recorded()];
      const isBehind = () => recorded() - first < (rate * (performance.now() - start)) / 1000;
      clearInterval(timer);
      if (rate > 0) timer = setInterval(() => isBehind() && update());
    },
  };
}
