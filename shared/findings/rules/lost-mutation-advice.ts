import { changedName, type InPlaceChange } from '../../analysis/in-place/changes.ts';
import { factTexts } from '../../analysis/facts.ts';
import { code } from '../../analysis/phrases.ts';
import { HOLDS, LOOKS } from '../../format/in-place-facts.ts';
import { INTERNAL } from '../../format/roles.ts';
import { isComposite } from '../../format/value.ts';
import { recordedValueAt } from '../../model/history.ts';
import { isInPackage } from '../../model/libraries.ts';
import type { Site } from '../../model/types.ts';
import { kitExplanation } from './kit-data/mutations.ts';

export interface Advice {
  why: string;
  fix: string;
  /** Set where a change to this one declaration mends it. */
  declaration?: Site;
}

const CLASSES: Readonly<Record<string, string>> = {
  set: 'Set',
  map: 'Map',
  date: 'Date',
  url: 'URL',
};
const NO_SIGNAL = 'so a change inside it writes no signal.';

/** `source` is the same change as its first holder has it, and `group` as each holder does. */
export function adviceFor(
  change: InPlaceChange,
  source: InPlaceChange,
  group: InPlaceChange[],
): Advice {
  if (change.original) return forOriginal(change);
  if (change.holder && change.statement?.by === change.holder) return forOwnResult(change);
  const [why, fix] =
    (source !== change && isOwnState(source) ? undefined : kitExplanation(change)) ?? [];
  if (why && fix) return { why, fix };
  const { holder, shape, inInstance, declared } = source;
  if (holder?.role === 'store') return forStore(change, source);
  if (holder?.role === 'legacy' || isLegacyVariable(source)) return forLegacy(source);
  if (CLASSES[shape]) return forBuiltIn(source, CLASSES[shape]);
  const inMap = [source, ...group].find((one) => one.path.includes(null) && !one.inInstance);
  if (inMap) return forEntry(inMap);
  if (inInstance || isPlainField(declared)) return forField(source);
  return holder ? forSignal(source) : forVariable(source);
}

function isOwnState({ holder }: InPlaceChange): boolean {
  return !holder || (!holder.kit && !isInPackage(holder) && holder.role !== 'prop');
}

function isPlainField(site: Site | undefined): boolean {
  return site?.role === HOLDS && site.name.includes('.');
}

function forOwnResult({ holderName, statement }: InPlaceChange): Advice {
  const [method = ''] = factTexts(statement?.site, 'changes-by');
  const copying = { sort: 'toSorted', reverse: 'toReversed' }[method];
  return {
    why: `${code(holderName)} gave the same object as before, so Svelte saw no change.`,
    fix: copying
      ? `Use ${code(copying)} in place of ${code(method)}, which makes a new list.`
      : 'Make a new object each time that the derived runs, and change that.',
  };
}

function forOriginal({ made }: InPlaceChange): Advice {
  const declare = made
    ? `Declare ${code(`${lastName(made.name)} = $state(…)`)}, so that the change goes through the proxy`
    : 'Make the change through the proxy: declare the object with `$state(…)` before you store it';
  return {
    why: 'A `$state` proxy never sees writes to the object that it was made from.',
    fix: `${declare}, or read it back from the state.`,
    declaration: made,
  };
}

function forStore(change: InPlaceChange, source: InPlaceChange): Advice {
  const { holder, holderName, at, until } = source;
  const wasSet = holder?.writes.some(
    (write) => write.sameObject && write.at >= at && write.at < until,
  );
  if (wasSet && change !== source) {
    return {
      why: `The store was set to the object that it already had, so ${code(change.holderName)} saw no change.`,
      fix: `Give the store a new object: ${code(`update((value) => (${copyOf('value', source)}))`)}.`,
    };
  }
  const copy = change === source ? '' : ', and give it a copy of what you change';
  return {
    why: 'A store tells no one until it is set.',
    fix: `Make the change inside \`update\`${copy}, or assign ${code(`${holderName} = ${copyOf(holderName, source)}`)}.`,
  };
}

function isLegacyVariable({ holder, declared, reads }: InPlaceChange): boolean {
  if (holder || declared?.role !== HOLDS || isPlainField(declared)) return false;
  return reads.some(
    ({ node: { component } }) =>
      component?.role === 'legacy' && component.site?.module === declared.module,
  );
}

function forLegacy({ holder, holderName }: InPlaceChange): Advice {
  const declare = holder ? '' : ', and declare it with `let`';
  return {
    why: 'A legacy component reacts only to assignments.',
    fix: `Follow the change with ${code(`${holderName} = ${holderName}`)}${declare}.`,
  };
}

function forBuiltIn(source: InPlaceChange, plain: string): Advice {
  const { holder, holderName, path, made, declared, at, until } = source;
  const name = plain === 'URL' ? urlClass(source) : `Svelte${plain}`;
  const isDeclared =
    path.length === 0 &&
    holder?.role !== 'property' &&
    holder?.role !== 'item' &&
    declared?.role !== LOOKS;
  const isMadeHere =
    made && made.role === HOLDS && (path.length === 0 || lastName(made.name) === path.at(-1));
  const declaration = isMadeHere
    ? made
    : isDeclared && holder?.kind !== 'derived'
      ? declared
      : undefined;
  const isState = declaration && declaration.role !== HOLDS && declaration.role !== 'proxy';
  const value = isState ? `$state(new ${name}(…))` : `new ${name}(…)`;
  const isInLiteral = !isDeclared && !declaration?.name.includes('.');
  const line = declaration
    ? `: ${code(`${lastName(declaration.name)}${isInLiteral ? ':' : ' ='} ${value}`)}`
    : '';
  const wasAssigned = holder?.writes.some(
    (write) => write.equal && write.at >= at && write.at < until,
  );
  const orCopy = holder && isDeclared ? ` Or assign ${code(holderName)} a changed copy.` : '';
  const other = name === 'SvelteURL' ? ' or `SvelteURLSearchParams`' : '';
  return {
    why: `Svelte does not see inside a plain ${code(plain)}${wasAssigned ? ', and ignores an assignment of the same one' : ''}.`,
    fix: `Use ${code(name)}${other} from \`svelte/reactivity\`${line}.${orCopy}`,
    declaration,
  };
}

function urlClass({ holder, at, path }: InPlaceChange): string {
  const value = holder && path.length === 0 ? recordedValueAt(holder, at) : undefined;
  return isComposite(value) && value.name === 'URLSearchParams'
    ? 'SvelteURLSearchParams'
    : 'SvelteURL';
}

function forEntry(change: InPlaceChange): Advice {
  const { path } = change;
  const cut = path.indexOf(null);
  const map = changedName({ ...change, path: path.slice(0, cut), key: null });
  const copy = copyOf('value', { ...change, path: path.slice(cut + 1) });
  return {
    why: `A map or a set, even a \`SvelteMap\`, does not proxy its values, and ignores one that it already has.`,
    fix: `Put a changed copy in its place, as in ${code(`${map}.set(key, ${copy})`)}. Or declare each value with \`$state(…)\` before you add it.`,
  };
}

function forField({ shape, key, path, made }: InPlaceChange): Advice {
  const declaration = shape !== 'instance' && isPlainField(made) ? made : undefined;
  const found = shape === 'instance' ? key : path.findLast((step) => typeof step === 'string');
  const field = declaration ? lastName(declaration.name) : (found ?? 'field');
  return {
    why: 'Svelte does not proxy instances of classes, or what their plain fields hold.',
    fix: `Declare the field as state in its class: ${code(`${field} = $state(…)`)}.${needsRunes(declaration)}`,
    declaration,
  };
}

function forVariable(source: InPlaceChange): Advice {
  const { declared, holderName } = source;
  if (declared?.role === 'proxy') return forSignal(source);
  const why = `${code(holderName)} is no \`$state\`, ${NO_SIGNAL}`;
  if (declared?.role !== HOLDS)
    return {
      why,
      fix: 'Wrap the object in `$state(…)` where it is made, and change it through that.',
    };
  const fix = `Declare it as state: ${code(`${holderName} = $state(…)`)}.${needsRunes(declared)}`;
  return { why, fix, declaration: declared };
}

function needsRunes(site: Site | undefined): string {
  if (/\.svelte(\.[jt]s)?$/.test(site?.module.file ?? '')) return '';
  return ' That needs a component, or a `.svelte.js` or `.svelte.ts` file.';
}

function forSignal(source: InPlaceChange): Advice {
  const { holder, holderName, declared } = source;
  const name = code(holderName);
  const isField = holder?.role !== 'property' && holderName.includes('.');
  const variable = isField ? `this.${lastName(holderName)}` : holderName;
  const assign = code(`${variable} = ${copyOf(variable, source)}`);
  if (holder?.kind === 'derived' && holder.role !== INTERNAL && holder.role !== 'prop') {
    return {
      why: `The value of ${name} is no proxy, ${NO_SIGNAL}`,
      fix: `Assign it a changed copy: ${assign}. Or change the state that it is derived from.`,
    };
  }
  if (holder && holder.role !== 'raw') {
    return {
      why: `The object is no \`$state\` proxy, ${NO_SIGNAL}`,
      fix: 'Assign a new object in its place, or hold it in `$state` so that Svelte proxies it.',
    };
  }
  const proxied = `${code(`${lastName(holderName)} = $state(…)`)}, so that Svelte proxies it`;
  return {
    why: `${name} is \`$state.raw\`, ${NO_SIGNAL}`,
    fix: holder ? `Assign a new object: ${assign}. Or declare ${proxied}.` : `Declare ${proxied}.`,
    declaration: declared?.module.library ? undefined : declared,
  };
}

function lastName(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** The code of a copy that has the change, like `{ ...lamp, watts: … }`. */
function copyOf(name: string, change: InPlaceChange): string {
  const { path, key, shape, statement } = change;
  const [step = key, ...rest] = path;
  if (path.length === 0 && key === null) {
    const plain = CLASSES[shape];
    return plain ? `new ${plain}(${name})` : listCopy(name, statement?.site);
  }
  const inside = (part: string): string =>
    path.length > 0 ? copyOf(part, { ...change, path: rest }) : '…';
  if (typeof step === 'number') return `${name}.map((item) => (… ? ${inside('item')} : item))`;
  if (step === null || !/^[A-Za-z_$][\w$]*$/.test(step)) return `{ ...${name}, … }`;
  return `{ ...${name}, ${step}: ${inside(`${name}.${step}`)} }`;
}

function listCopy(name: string, statement: Site | undefined): string {
  switch (factTexts(statement, 'changes-by')[0]) {
    case 'push':
      return `[...${name}, …]`;
    case 'unshift':
      return `[…, ...${name}]`;
    case 'pop':
      return `${name}.slice(0, -1)`;
    case 'shift':
      return `${name}.slice(1)`;
    case 'splice':
      return `${name}.toSpliced(…)`;
    case 'sort':
      return `${name}.toSorted(…)`;
    case 'reverse':
      return `${name}.toReversed()`;
    default:
      return `${name}.map(…)`;
  }
}
