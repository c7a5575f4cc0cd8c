// `runescope init` in the terminal: shows each change, asks, and writes it.
import { structuredPatch } from 'diff';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import type { TextLine, Tone } from '../../shared/text/lines.ts';
import { Exit } from '../terminal/exit-codes.ts';
import { print, printError, printWarning } from '../terminal/print.ts';
import { matchersStep } from './matchers-step.ts';
import { mcpSteps } from './mcp-steps.ts';
import { NOT_INSTALLED, pluginStep } from './plugin-step.ts';
import { Project, type Change } from './project.ts';
import type { Step } from './step.ts';

export interface Choices {
  config?: string;
  yes: boolean;
  mcp: boolean;
  matchers: boolean;
}

type Outcome = 'unchanged' | 'written' | 'shown' | 'declined' | 'by-hand' | 'failed';
type Mode = 'write' | 'ask' | 'show';

const DIFF_TONES: Readonly<Record<string, Tone>> = { '+': 'good', '-': 'error' };

/** Gives the command's exit code. */
export async function setUp(root: string, choices: Choices): Promise<number> {
  const project = new Project(root, choices.config);
  const mode = choices.yes ? 'write' : process.stdin.isTTY ? 'ask' : 'show';
  const plugin = await takeStep(project, pluginStep(project), mode);
  if (plugin === 'failed') return Exit.Trouble;
  if (plugin === 'by-hand' || plugin === 'declined') {
    print([['Nothing was changed. Once the plugin is in, run this again for the rest.']]);
    return Exit.Failed;
  }

  const outcomes: Outcome[] = [plugin];
  const offers = [
    ...(choices.mcp ? mcpSteps(project) : []),
    ...(choices.matchers ? matchersStep(project) : []),
  ];
  for (const step of offers) outcomes.push(await takeStep(project, step, mode));
  print([[closingWords(outcomes)]]);
  if (!project.packageFolder('runescope')) printWarning(NOT_INSTALLED);
  if (outcomes.includes('failed')) return Exit.Trouble;
  return outcomes.includes('shown') ? Exit.Failed : Exit.Ok;
}

function closingWords(outcomes: Outcome[]): string {
  if (outcomes.includes('shown')) {
    return 'Nothing was changed, as there is no terminal to ask in. Add --yes to make these changes.';
  }
  if (outcomes[0] === 'written') {
    return 'Start the dev server and open your app. The Runescope button in its corner opens the panel.';
  }
  return outcomes.includes('written') ? 'Done.' : 'Nothing was changed.';
}

async function takeStep(project: Project, step: Step, mode: Mode): Promise<Outcome> {
  if (step.status === 'done') {
    print([[step.message]]);
    return 'unchanged';
  }
  if (step.status === 'by-hand') {
    const lines = step.lines.map((line): TextLine => [line && `  ${line}`]);
    print([[['warning', step.message]], ['Add these lines yourself:'], [], ...lines, []]);
    return 'by-hand';
  }
  print(step.changes.flatMap(diffLines));
  if (mode === 'ask' && !(await confirm(step.question))) return 'declined';
  if (mode !== 'show') {
    // A new file goes first, so that no config names one that could not be written.
    if (!step.changes.toReversed().every((change) => write(project.root, change))) return 'failed';
    print([...step.notes.map((note) => [note]), []]);
  }
  for (const change of step.changes) project.accept(change);
  return mode === 'show' ? 'shown' : 'written';
}

function diffLines({ file, before, after }: Change): TextLine[] {
  // The lines round an MCP entry may hold another server's token.
  const context = file.endsWith('.json') ? 0 : 3;
  const { hunks } = structuredPatch(file, file, before ?? '', after, '', '', { context });
  const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }): TextLine[] => [
    [
      [
        'place',
        `@@ -${oldLines === 0 ? oldStart - 1 : oldStart},${oldLines} +${newStart},${newLines} @@`,
      ],
    ],
    ...lines.map((line): TextLine => {
      const text = line.replace(/\r$/, '').replaceAll('\t', '  ');
      return [[DIFF_TONES[line.charAt(0)] ?? 'quiet', text]];
    }),
  ]);
  return [[['strong', file], before === undefined ? ' (new)' : ''], ...lines, []];
}

/** Enter means yes. The end of the input means no, and Ctrl+C ends the command. */
async function confirm(question: string): Promise<boolean> {
  if (process.stdin.readableEnded) return false;
  const prompt = `${question} [Y/n] `;
  const reader = createInterface({ input: process.stdin, terminal: false });
  process.stdout.write(prompt);
  try {
    for await (const line of reader) {
      if (/^(y|yes|n|no|)$/i.test(line.trim())) return !/^n/i.test(line.trim());
      process.stdout.write(prompt);
    }
    return false;
  } finally {
    reader.close();
    process.stdout.write('\n');
  }
}

function write(root: string, { file, before, after }: Change): boolean {
  try {
    if (new Project(root).read(file) !== before) {
      throw new Error('it has changed meanwhile. Run this again');
    }
    mkdirSync(dirname(resolve(root, file)), { recursive: true });
    writeFileSync(resolve(root, file), after);
  } catch (error) {
    printError([`Cannot write ${file}: ${error instanceof Error ? error.message : error}.`]);
    return false;
  }
  print([[['good', before === undefined ? 'Created ' : 'Changed '], file]]);
  return true;
}
