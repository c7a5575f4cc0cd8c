import { record } from 'runescope/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { useDashboard, VIEWPORT } from '../../examples/dashboard/ordinary-use.js';
import { readTrace } from '../../shared/model/read-trace.ts';
import { interactionLines } from '../../shared/text/interactions.ts';
import { textOf } from '../../shared/text/lines.ts';
import { watchConsole } from '../support/dev-server.js';
import { startVite } from '../support/vite-process.js';
import { DASHBOARD, installDashboard, launchPlaywright } from './set-up.js';

let server, browser, messages, seen, replay, trace;
const origins = new Set();

beforeAll(async () => {
  installDashboard();
  server = await startVite(DASHBOARD);
  browser = await launchPlaywright();
  const page = await browser.newPage({ viewport: VIEWPORT });
  messages = watchConsole(page);
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  seen = await useDashboard(page, server.url, { pace: 0 });
  replay = await record(page);
  trace = readTrace(await page.evaluate(() => window.__runescope.exportTrace()));
});

afterAll(() => Promise.all([browser?.close(), server?.close()]));

test('each step of ordinary use has its result', () => {
  expect(seen).toEqual({
    'read the overview': {
      search: '?days=90',
      pointedAt: 'Jun 15: $5,019',
      largest: [
        'Indigo Ceramics',
        'Granite Legal',
        'Bramble Legal',
        'Saffron Coffee',
        'Meadow Travel',
      ],
    },
    'keep reminders': {
      reminders: ['Call overdue accounts', 'Draft the newsletter', 'Plan July'],
      sidebar: 'Overview 2',
    },
    'browse the customers': {
      summary: '500 customers, worth $155,193 a month',
      largest: 'Indigo Ceramics',
      rows: 50,
    },
    'filter and select customers': {
      overdue: ['Lantern Coffee', 'Harbor Coffee', 'Aspen Coffee'],
      selection: '2 selected',
      header: 'mixed',
      stillOverdue: ['Aspen Coffee'],
    },
    'delete a customer': { rows: ['No customer matches these filters.'], sidebar: 'Customers 499' },
    'add a customer': {
      errors: ['Enter an email address.'],
      price: '$240 a month',
      firstRow: 'KC Kite Coffee kite@example.com Team Trial 20 $240 Jun 30, 2026',
    },
    'search, faster than the server answers': {
      hits: ['HB Harbor Bakery Business Active', 'HB Harbor Books Team Active'],
      path: '/customers/441',
    },
    'write notes': { ofNext: '', saved: 'Renews soon' },
    'check invoices': {
      all: '5 invoices, $120 in all',
      unpaidOfNext: ['INV-442-112 Jun 30, 2026 Unpaid $798'],
    },
    'work through tasks': {
      doing: ['Set up single sign-on', 'Send the usage report', 'Greet Kite'],
      draft: '',
    },
    'edit an automation': {
      moved: true,
      renamed: 'Wait Wait 3 days',
      summary: '15 steps and 12 connections',
    },
    'change settings': { workspace: 'Demo Ltd', weeklyReport: false, themes: ['dark', 'light'] },
    'restore the sample data': { name: 'Sample Co', reminders: '2 of 3 left' },
  });
});

test('the page logs nothing and throws nothing', () => {
  expect(messages).toEqual([]);
});

test('the server logs no warning or error', () => {
  expect(server.log()).not.toMatch(/warn|error|svelte\.dev\/e\//i);
});

test('the page asks no other server for anything', () => {
  expect([...origins]).toEqual([new URL(server.url).origin]);
});

describe("the writes to the app's own state", () => {
  let writes;
  beforeAll(() => void (writes = replay.interactions().flatMap((one) => one.writes)));

  test('have a known source', () => {
    // shadcn's folder is in the project, but is folded away as a library.
    const inUi = replay
      .interactions({ libraries: true })
      .flatMap((one) => one.writes)
      .filter(({ location }) => location?.file.startsWith('src/lib/components/ui/'));
    for (const part of [writes, inUi]) {
      const known = part.filter(({ interaction }) => interaction.kind !== 'unknown');
      expect(part.length).toBeGreaterThan(500);
      expect(known.length / part.length).toBeGreaterThanOrEqual(0.98);
    }
  });

  // The right sources follow from the app's code: each of these is written after a request, a timer or a step of SvelteKit's.
  test('after a wait, belong to the step of the script that led to them', () => {
    const sourcesOf = (name, file) => {
      const late = writes.filter(
        ({ signal, location, gaps }) =>
          gaps.length > 0 && signal.startsWith(name) && location?.file.includes(file),
      );
      return [...new Set(late.map(({ interaction }) => interaction.label))];
    };
    const clicks = (...labels) => labels.map((label) => `click "${label}"`);
    expect(sourcesOf('Toasts', 'toasts')).toEqual(
      clicks('Mark as active', 'Delete', 'Save', 'Save notes', 'Save settings', 'Restore'),
    );
    expect(sourcesOf('Tween.target', 'StatCard')).toEqual([
      'page load',
      ...clicks('90 days', 'Refresh', 'Overview 2'),
    ]);
    expect(sourcesOf('working', 'ConfirmDialog')).toEqual(clicks('Delete', 'Restore'));
    expect(sourcesOf('errors', 'CustomerForm')).toEqual(clicks('Save'));
    expect(sourcesOf('saving', 'settings')).toEqual(clicks('Save settings'));
    expect(sourcesOf('title', 'tasks')).toEqual(['press Enter on "New task"']);
    expect(sourcesOf('Search', 'search')).toEqual(['type "harbor b" in Name or email']);
  });

  test("in a handler, belong to the input that was the latest, and a clock's to its interval", () => {
    const all = replay.interactions();
    const firstEvent = ({ writes: [first] }) => first?.event ?? Infinity;
    const inputs = all.filter(({ label }) => /^(click|press|type|drag)/.test(label));
    const misplaced = inputs.flatMap((input, index) => {
      const next = Math.min(...inputs.slice(index + 1).map(firstEvent));
      return input.writes.filter(
        ({ by, gaps, event }) => / on </.test(by) && gaps.length === 0 && event > next,
      );
    });
    expect(misplaced).toEqual([]);
    const ticks = writes.filter(
      ({ signal, gaps, by }) => signal === 'now' && by === 'other code' && gaps.length === 0,
    );
    expect([...new Set(ticks.map(({ interaction }) => interaction.label))]).toEqual(['interval']);
  });
});

describe('the summary of every interaction', () => {
  let summaries;
  const linesWith = (pattern) => summaries.flat().filter((line) => pattern.test(line));

  beforeAll(() => {
    summaries = trace.interactions.map((one) => textOf(interactionLines(trace, [one])).split('\n'));
  });

  test('has at most 15 lines', () => {
    expect(linesWith(/^\d+ {2}click /).length).toBeGreaterThan(40);
    expect(summaries.filter(({ length }) => length > 15)).toEqual([]);
  });

  test('names no element by a class', () => {
    const byClass = trace.page.list.flatMap(({ element: { tag, id, classes } }) =>
      classes ? [tag, `#${id}`].map((start) => `${start}.${classes.split(' ')[0]}`) : [],
    );
    const names = [...new Set(byClass)];
    expect(names).toContain('div.flex');
    const text = summaries.flat().join('\n');
    expect(names.filter((name) => text.includes(name))).toEqual([]);
    expect(linesWith(/<[a-z][\w-]*(#[\w-]+)?\./)).toEqual([]);
  });

  test("has no write of the `ref` that shadcn's components bind", () => {
    const all = replay.interactions({ libraries: true }).flatMap(({ writes }) => writes);
    expect(all.map(({ signal }) => signal)).toContain('ref');
    expect(linesWith(/^ +(\S+\.)?ref\b/)).toEqual([]);
  });
});

test('the trace has no finding', () => {
  expect(replay.findings()).toEqual([]);
});
