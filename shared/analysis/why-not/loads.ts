import { dependenciesAt } from '../../model/history.ts';
import type { Trace } from '../../model/trace.ts';
import type { Moment, Site, Step, TraceNode, Wait } from '../../model/types.ts';
import { loadsOf, outcomeText, stepText } from '../kit-steps.ts';
import { code } from '../phrases.ts';
import type { ReasonCode, WhyNot, WhyNotReason } from './types.ts';

/** Why SvelteKit did not run a load for the latest navigation or invalidation. `asked` is what it should follow. */
export function whyNotLoad(
  trace: Trace,
  load: TraceNode,
  asked: string | undefined,
  at: Moment,
): WhyNot {
  const reads = dependenciesAt(load, at);
  const wait = latestStep(trace, at);
  const step = wait?.step;
  const answer = (
    reason: ReasonCode,
    message: string,
    more: [string, Site | undefined][] = [],
  ): WhyNot => {
    const spots: [string, Site | undefined][] = [
      [step ? stepText(step) : '', wait?.site],
      ...more,
      ['the load', load.site],
    ];
    const places = spots.flatMap(([label, site]) => (site ? { label, site } : []));
    const run = reason === 'ran' ? load.runs.findLast((one) => one.at <= at) : undefined;
    const found: WhyNotReason = { code: reason, message, places, node: load, entry: run };
    const signal = reads.find(({ node }) => node.name === asked)?.node ?? load;
    return { reaction: load, signal, write: undefined, run, reasons: [found] };
  };
  if (!wait || !step) {
    return answer(
      'no-navigation',
      'SvelteKit runs a load only for a navigation or an invalidation, and there has been none.',
    );
  }

  const [name, cause] = [code(load.name), code(stepText(step))];
  if (step.type === 'shallow')
    return answer('shallow', `${cause} runs no load. Use \`goto\` for that.`);
  const worker = workerOf(trace, wait, step);
  const { ran, skipped } = loadsOf(worker);
  if ([...ran, ...worker.loads].some((one) => one.step?.node === load)) {
    const preloaded = worker.loaded?.preload ? ', when its link was preloaded' : '';
    return answer('ran', `${name} did run for ${cause}${preloaded}.`);
  }
  if (!worker.loaded && step.outcome === 'done') return answer('shallow', `${cause} ran no load.`);
  if (worker.loaded?.cut.includes(load))
    return answer(
      'not-finished',
      `Another load threw, so ${cause} ended on an error page without ${name}.`,
    );
  if (!worker.loaded) {
    return answer(
      'not-finished',
      `${cause} did not get as far as that load: ${outcomeText(step, at)}.`,
    );
  }
  if (!skipped.includes(load))
    return answer('other-route', `${name} is not a part of the route of ${cause}.`);

  const names = reads.map(({ node }) => code(node.name)).join(', ');
  const isRead = reads.some(({ node }) => node.name === asked);
  const sentences = [
    `SvelteKit skipped ${name} for ${cause}, because nothing that it depends on had changed.`,
    names ? `It depends on ${names}.` : 'It depends on nothing.',
    asked && !isRead && `It does not depend on ${code(asked)}.`,
    step.type === 'invalidate' &&
      load.name.endsWith('.server') &&
      'A server load does not depend on what it fetches, only on the keys that it gives to `depends`.',
    step.from !== undefined && step.from === step.url && 'The address was the same as before.',
  ];
  return answer(
    'skipped',
    sentences.filter(Boolean).join(' '),
    reads.map(({ node, site }) => [`reads ${node.name}`, site]),
  );
}

export function latestStep({ steps }: Trace, at: Moment): Wait | undefined {
  return steps.findLast(
    (wait) =>
      wait.at <= at &&
      (wait.kind === 'navigation' || wait.kind === 'invalidate') &&
      wait.step?.type !== 'preload' &&
      wait.step?.type !== 'enter',
  );
}

/** Invalidations of one task, or those in the options of a `goto`, share the loads of the step before them. */
function workerOf({ steps }: Trace, wait: Wait, step: Step): Step {
  if (step.loaded || wait.kind !== 'invalidate') return step;
  const worker = steps.findLast(
    (one) => one.at < wait.at && one.step?.loaded && one.step.loaded.at > wait.at,
  );
  return worker?.step ?? step;
}
