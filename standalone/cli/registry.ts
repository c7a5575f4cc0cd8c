import type { Command } from './command.ts';
import { graph } from './commands/graph.ts';
import { report } from './commands/report.ts';
import { serve } from './commands/serve.ts';
import { why } from './commands/why.ts';

/** In the order of `--help`. A command imports what is slow to load inside its action. */
// prettier-ignore
export const COMMANDS: readonly Command[] = [
  why,
  graph,
  report,
  serve,
];
