const MIN_REST_MS = 50;
const MAX_REST_MS = 1000;
/** It rests this many times as long as the work took, so that input always finds room. */
const REST_RATIO = 4;

/** Runs `work` soon after each call, and less often the longer that it takes, unless it is urgent. */
export function throttle(work: () => void): (isUrgent: boolean) => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let [startedAt, restUntil, dueAt] = [-Infinity, 0, Infinity];
  const run = (): void => {
    dueAt = Infinity;
    const start = (startedAt = performance.now());
    work();
    // The renders that the work asked for have happened by the next task.
    setTimeout(() => {
      const now = performance.now();
      restUntil = now + Math.min(MAX_REST_MS, Math.max(MIN_REST_MS, (now - start) * REST_RATIO));
    });
    restUntil = start + MIN_REST_MS;
  };
  return (isUrgent) => {
    const at = isUrgent ? startedAt + MIN_REST_MS : restUntil;
    if (dueAt !== Infinity && at >= dueAt) return;
    clearTimeout(timer);
    dueAt = at;
    timer = setTimeout(run, Math.max(0, at - performance.now()));
  };
}
