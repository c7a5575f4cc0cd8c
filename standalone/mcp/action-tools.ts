import { STEP } from './agent-steps.ts';
import { resultOf } from './answers.ts';
import type { DrivenApp } from './driven-app.ts';
import { z, type McpServer } from './sdk.ts';

export const ACTION_INSTRUCTIONS =
  ' To reproduce a bug, use open_app and act. The other tools then answer about that page. ' +
  'After you edit the code, rerun repeats what you did and says what differs.';

/** The app's server can do anything with a click, even with a page load. */
const acts = {
  readOnlyHint: false,
  destructiveHint: true,
  idempotentHint: false,
  openWorldHint: true,
};

export function registerActions(server: McpServer, app: DrivenApp): void {
  server.registerTool(
    'open_app',
    {
      description:
        "Open the dev server's app in a headless browser with empty storage, and list its text and " +
        'controls. It starts a new recording, in place of the last.',
      inputSchema: z.object({ path: z.string().max(2000).optional().describe('Like /customers') }),
      annotations: { ...acts, destructiveHint: false },
    },
    ({ path }) => resultOf(() => app.open(path)),
  );
  server.registerTool(
    'read_page',
    {
      description: 'The text and the controls of the page that open_app opened, as they are now.',
      inputSchema: z.object({
        query: z.string().max(200).default('').describe('List only what has this text'),
      }),
      annotations: { readOnlyHint: true, idempotentHint: true, openWorldHint: false },
    },
    ({ query }) => resultOf(() => app.readPage(query)),
  );
  server.registerTool(
    'act',
    {
      description:
        'Use the open app with a real mouse and keys, waiting after each step, and tell what ' +
        'came of it. It really submits forms, and changes whatever data the app changes.',
      inputSchema: z.object({ steps: z.array(STEP).min(1).max(30) }),
      annotations: acts,
    },
    ({ steps }) => resultOf(() => app.act(steps)),
  );
  server.registerTool(
    'rerun',
    {
      description:
        'Repeat all input since open_app on the code as it is now, in a new page, and compare: ' +
        'findings gone, new or still there, and the runs and page changes of each step. It ' +
        'submits forms again.',
      inputSchema: z.object({
        trace: z.string().max(2000).optional().describe('A trace file to repeat instead'),
      }),
      annotations: acts,
    },
    ({ trace }) => resultOf(() => app.rerun(trace)),
  );
}
