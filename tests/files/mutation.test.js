import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphJson, whyJson } from '../../shared/analysis/json.ts';
import { isReaction, search } from '../../shared/analysis/lookup.ts';
import { diffTraces } from '../../shared/analysis/trace-diff.ts';
import { whyNot } from '../../shared/analysis/why-not/index.ts';
import { chromeEventLines } from '../../shared/text/chrome-events.ts';
import { readTraceFile } from '../../shared/model/read-file.ts';
import { findingsOf, reportJson } from '../../shared/findings/index.ts';
import { redact } from '../../shared/format/redact.ts';
import { TraceError } from '../../shared/format/trace-error.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { dotOf, graphLines } from '../../shared/text/graph.ts';
import { textOf } from '../../shared/text/lines.ts';
import { timelineLines } from '../../shared/text/timeline.ts';
import { whyLines } from '../../shared/text/why.ts';
import { savedTrace } from '../support/command-line.js';
import { asPrinted } from '../support/json.js';

const folder = dirname(savedTrace('app'));
const samples = readdirSync(folder)
  .filter((name) => name.includes('.runetrace'))
  .map((name) => readTraceFile(readFileSync(join(folder, name))).lines);
const options = { seed: 3, numRuns: Number(process.env.RUNESCOPE_RUNS ?? 400) };

/** Asks all that the command line can. Gives false if the file is refused, as it should be then. */
function isAnswered(bytes) {
  let file;
  try {
    file = readTraceFile(bytes);
  } catch (error) {
    expect(error).toBeInstanceOf(TraceError);
    expect(error.message).toMatch(/line \d+|gzip|empty|not a trace/i);
    return false;
  }
  const { trace, lines } = file;
  const graph = graphAt(trace);
  const things = search(trace, '');
  const output = [
    ...graphLines(trace, graph),
    ...timelineLines(trace.updates),
    ...things.flatMap((instances) => whyLines(trace, instances)),
  ];
  expect(textOf(output) + dotOf(graph)).not.toMatch(/(?!\n)\p{Cc}/u);
  JSON.stringify([
    graphJson(trace, graph),
    things.map((instances) => asPrinted(whyJson(trace, instances))),
  ]);
  JSON.stringify([reportJson(findingsOf(trace)), diffTraces(trace, trace)]);
  JSON.parse([...chromeEventLines(trace)].join(''));
  const signals = things.map(([node]) => node).filter(({ writes }) => writes.length > 0);
  things.forEach(([node], i) => {
    if (isReaction(node) && signals.length > 0) whyNot(trace, node, signals[i % signals.length]);
  });
  readTraceFile(redact(lines, { values: false, source: false }).join('\n'));
  return true;
}

// `fc.nat` favours the ends of its range, and damage should fall anywhere.
const anywhere = fc.noBias(fc.nat());
const sample = fc.constantFrom(...samples);

test('damaged bytes give a result or a clear error', () => {
  const edit = fc.tuple(anywhere, fc.nat(30), fc.uint8Array({ maxLength: 4 }));
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  const property = fc.property(sample, fc.boolean(), edits, (lines, packed, all) => {
    let bytes = (packed ? gzipSync : Buffer.from)(lines.join('\n'));
    for (const [place, removed, added] of all) {
      const at = place % bytes.length;
      bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
    }
    isAnswered(bytes);
  });
  fc.assert(property, options);
});

/** Every place in some JSON, as its holder and its key. */
function placesOf(json) {
  if (typeof json !== 'object' || json === null) return [];
  return Object.keys(json).flatMap((key) => [[json, key], ...placesOf(json[key])]);
}

test('sound JSON with wrong content gives a result or a clear error', () => {
  const wrong = fc.oneof(
    { weight: 12, arbitrary: fc.nat(20) },
    {
      weight: 1,
      arbitrary: fc.constantFrom(-1, 1.5, 2 ** 53 - 1, '__proto__', 'constructor', '\u001B'),
    },
    { weight: 1, arbitrary: fc.jsonValue({ maxDepth: 2 }) },
  );
  const edit = fc.tuple(anywhere, fc.option(anywhere, { freq: 2 }), wrong);
  let answered = 0;
  const property = fc.property(
    sample,
    fc.array(edit, { minLength: 1, maxLength: 6 }),
    (lines, all) => {
      const json = lines.map((line) => JSON.parse(line));
      const places = placesOf(json);
      const at = (index) => places[index % places.length];
      for (const [place, donor, value] of all) {
        const [holder, key] = at(place);
        // A value from the same list is likely to pass the checks, and then to mislead the model.
        const siblings = Object.values(holder);
        holder[key] = structuredClone(donor === null ? value : siblings[donor % siblings.length]);
      }
      answered += isAnswered(json.map((line) => JSON.stringify(line)).join('\n'));
    },
  );
  fc.assert(property, options);
  expect(answered).toBeGreaterThan(options.numRuns / 10);
});
