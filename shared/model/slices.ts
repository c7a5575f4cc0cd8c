/** Long work, written as a generator that yields wherever it may be interrupted. */
export type Work<Result> = Generator<void, Result>;

const SLICE_MS = 8;
const FIRST_SLICE_MS = 5;
/** Work in the background gives up this many turns in a row to other work, and no more. */
const MAX_PASSES = 10;

/** How many slices wait that are not in the background. */
let urgent = 0;

/** Does work a slice at a time, so that input is handled in between. Returns how to stop it. */
export function runInSlices<Result>(
  work: Work<Result>,
  done: (result: Result, busyMs: number) => void,
  { inBackground = false } = {},
): () => void {
  let busyMs = 0;
  let passes = 0;
  let isStopped = false;
  const goOn = (): void => {
    if (!inBackground) urgent++;
    inNextTask(slice);
  };
  const slice = (): void => {
    if (!inBackground) urgent--;
    if (isStopped) return;
    if (inBackground && urgent > 0 && passes++ < MAX_PASSES) return goOn();
    passes = 0;
    const start = performance.now();
    let step = work.next();
    while (!step.done && performance.now() - start < SLICE_MS) step = work.next();
    busyMs += performance.now() - start;
    if (step.done) done(step.value, busyMs);
    else goOn();
  };
  goOn();
  return () => void (isStopped = true);
}

/** Does the first few milliseconds of some work. Unset if that did not finish it. */
export function firstSlice<Result>(work: Work<Result>): { result: Result } | undefined {
  const until = performance.now() + FIRST_SLICE_MS;
  do {
    const step = work.next();
    if (step.done) return { result: step.value };
  } while (performance.now() < until);
  return undefined;
}

/** Does all of some work now. */
export function runAtOnce<Result>(work: Work<Result>): Result {
  let step = work.next();
  while (!step.done) step = work.next();
  return step.value;
}

/** A timer would wait a second or more in a hidden tab. A message does not. */
export function inNextTask(run: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener('message', () => {
    port1.close();
    run();
  });
  port1.start();
  port2.postMessage(null);
}

/** Gives a test that passes once in so many calls, for a long loop to tell when to yield. */
export function everySoOften(): () => boolean {
  let count = 0;
  return () => ++count % 128 === 0;
}

/** Visits each item, also those added on the way, and yields now and then. */
export function* each<Item>(items: Iterable<Item>, visit: (item: Item) => void): Work<void> {
  const isBreakDue = everySoOften();
  for (const item of items) {
    visit(item);
    if (isBreakDue()) yield;
  }
}
