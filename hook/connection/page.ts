import { redact } from '../../shared/format/redact.ts';
import type { HookOptions } from '../../shared/protocol/instrumentation.ts';
import type { PageApi } from '../../shared/protocol/page-api.ts';
import { prepareOverlay } from '../overlay/index.ts';
import { Recorder } from '../recording/recorder.ts';
import { followSaves } from '../recording/saves.ts';
import { singleton } from '../svelte/internals.ts';
import { recorderCommands, type Command } from './commands.ts';
import { Connection } from './connection.ts';
import { onDevServer, openInEditor } from './dev-server.ts';
import { connectPage } from './transports.ts';

/** What every copy of Svelte in a page shares. */
export interface Page {
  recorder: Recorder;
  commands: Map<string, Command>;
}

export function sharedPage(options: HookOptions): Page {
  return singleton('runescope.page', () => {
    const showOverlay =
      options.overlay && typeof document !== 'undefined'
        ? prepareOverlay(onDevServer(options.overlay))
        : undefined;
    const recorder = new Recorder(options);
    followSaves(recorder);
    const commands = recorderCommands(recorder);
    commands.set('open-in-editor', openInEditor(options.editor));
    const connection = new Connection(recorder, options, commands);
    const api: PageApi = {
      async exportTrace(kept) {
        await recorder.finish();
        return `${redact(recorder.archive.lines(), kept).join('\n')}\n`;
      },
      pause: () => recorder.pause(),
      resume: () => recorder.resume(),
      connect: (transport) => connection.serve(transport),
    };
    Object.defineProperty(globalThis, '__runescope', { value: api, configurable: true });
    try {
      connectPage(connection, options.relays);
    } catch (error) {
      console.warn('[runescope] The page is recording, but cannot reach a panel.', error);
    }
    showOverlay?.(connection);
    return { recorder, commands };
  });
}
