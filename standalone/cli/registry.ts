import type { Command } from './command.ts';
import { components } from './commands/components.ts';
import { desktop } from './commands/desktop.ts';
import { diff } from './commands/diff.ts';
import { doctor } from './commands/doctor.ts';
import { exportTrace } from './commands/export.ts';
import { graph } from './commands/graph.ts';
import { init } from './commands/init.ts';
import { interactions } from './commands/interactions.ts';
import { leaks } from './commands/leaks.ts';
import { mcp } from './commands/mcp.ts';
import { open } from './commands/open.ts';
import { report } from './commands/report.ts';
import { rerun } from './commands/rerun.ts';
import { serve } from './commands/serve.ts';
import { timeline } from './commands/timeline.ts';
import { whyNot } from './commands/why-not.ts';
import { why } from './commands/why.ts';

/** In the order of `--help`. A command imports what is slow to load inside its action. */
// prettier-ignore
export const COMMANDS: readonly Command[] = [
  why,
  whyNot,
  interactions,
  graph,
  components,
  report,
  leaks,
  timeline,
  diff,
  rerun,
  exportTrace,
  open,
  mcp,
  serve,
  desktop,
  init,
  doctor,
];
