import type { Shape } from '../../format/in-place.ts';
import type { Trace } from '../../model/trace.ts';
import type { Site } from '../../model/types.ts';
import { recordedChanges, type InPlaceChange } from './changes.ts';
import { lastNameIn, lineAround } from './source-text.ts';

const METHODS: Readonly<Record<Shape, RegExp>> = {
  object: /^assign$/,
  instance: /^assign$/,
  array: /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|assign)$/,
  set: /^(add|delete|clear)$/,
  map: /^(set|delete|clear)$/,
  date: /^set[A-Z]/,
  url: /^(set|append|delete|sort)$/,
};
const RESIZES = /^(push|pop|shift|unshift)$/;
const KEEPS_SIZE = /^(sort|reverse|fill|copyWithin|set)$/;
const URL_PARTS = /^(hash|host|hostname|href|pathname|port|protocol|search)$/;

/** What each sign adds to a statement's score. */
const POSSIBLE = 2;
const SAME_FILE = 1;
const NAMES_OBJECT = 4;
const NAMES_KEY = 8;

/** Each change, with only the statements that fit it best. */
export function inPlaceChangesOf(trace: Trace): InPlaceChange[] {
  const changes = recordedChanges(trace);
  const scores = changes.map((change) => change.statements.map(({ site }) => fit(site, change)));
  // A statement that clearly made one change is a poor suspect for another.
  const claimed = new Set(
    changes.flatMap(({ statements }, i) =>
      statements.flatMap(({ site, at }, j) =>
        (scores[i]?.[j] ?? 0) >= POSSIBLE + NAMES_OBJECT ? [`${site.id} ${at}`] : [],
      ),
    ),
  );
  return changes.map((change, i) => {
    const own = change.statements.map(({ site, at }, j) => {
      const score = scores[i]?.[j] ?? 0;
      return score < POSSIBLE + NAMES_OBJECT && claimed.has(`${site.id} ${at}`) ? score / 4 : score;
    });
    const best = Math.max(...own);
    const statements = change.statements.filter((_, j) => best > 0 && own[j] === best);
    // Taking the earliest errs on the side of silence.
    const [first] = statements.toSorted((a, b) => a.at - b.at);
    return { ...change, statements, at: first?.at ?? change.at, time: first?.time ?? change.time };
  });
}

/** How well a statement fits a change. 0 if it cannot have made it. */
function fit(site: Site, change: InPlaceChange): number {
  const { shape, key, resized, declared } = change;
  const base = POSSIBLE + (site.module === declared?.module ? SAME_FILE : 0);
  const score = (receiver: string): number =>
    base + (isNameOf(receiver, change) ? NAMES_OBJECT : 0);
  if (site.role === 'call') {
    const [, text] = lineAround(site);
    const methods = Array.from(text.matchAll(/\.(\w+)\s*\(/g), ([, method = '']) => method);
    const isLikely = (method: string): boolean =>
      METHODS[shape].test(method) &&
      !(shape === 'array' && (resized ? KEEPS_SIZE : RESIZES).test(method));
    if (text !== '' && !methods.some(isLikely)) return 0;
    return score(/^Object\.assign\(\s*([^,]*),/.exec(text)?.[1] ?? site.name);
  }
  const [, receiver = '', member] = /^(.*?)(?:\.#?([\w$]+)|\[[^\]]*\])$/.exec(site.name) ?? [];
  if (shape === 'url') return URL_PARTS.test(member ?? '') ? score(receiver) : 0;
  if (shape === 'array') return member === undefined || member === 'length' ? score(receiver) : 0;
  if (key === null || (member !== undefined && member !== key)) return 0;
  return score(receiver) + (member === key ? NAMES_KEY : 0);
}

/** Whether an expression ends in the name that the changed object has. */
function isNameOf(receiver: string, change: InPlaceChange): boolean {
  const { path, holderName, original, declared } = change;
  const name = lastNameIn(receiver);
  const owner = original ? holderName.replace(/(\.[\w$]+|\[[^\]]*\]| \(keys\))$/, '') : holderName;
  if (name === (path.findLast((step) => typeof step === 'string') ?? lastNameIn(owner)))
    return true;
  // As in `$state(defaults)`.
  const [, declaration = ''] = declared ? lineAround(declared) : [];
  return /\$state[^(]*\(\s*([\w$]+)\s*\)/.exec(declaration)?.[1] === name;
}
