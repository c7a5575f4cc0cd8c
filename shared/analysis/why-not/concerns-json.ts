import type { NamedConcerns } from './by-name.ts';
import { whyNotJson, type WhyNotJson } from './json.ts';

interface ConcernJson extends Pick<WhyNotJson, 'node' | 'write' | 'reasons'> {
  finding: { rule: string; message: string; fix: string } | null;
  /** The trace shows that it was left with an old value. */
  proved: boolean;
}

/** The output of `runescope why-not --json` with no signal. */
export interface ConcernsJson {
  node: WhyNotJson['node'];
  concerns: ConcernJson[];
}

export function concernsJson({ reaction, concerns }: NamedConcerns): ConcernsJson {
  const blank = { reaction, signal: reaction, write: undefined, run: undefined, reasons: [] };
  return {
    node: whyNotJson(blank).node,
    concerns: concerns.map((concern) => {
      const { node, write, reasons } = whyNotJson({ ...blank, ...concern });
      const found = concern.finding;
      const finding = found ? { rule: found.rule, message: found.message, fix: found.fix } : null;
      return { node, write, reasons, finding, proved: concern.isProved };
    }),
  };
}
