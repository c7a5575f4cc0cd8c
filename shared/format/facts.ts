import type { CopyFact } from './copy-facts.ts';
import type { InPlaceFact } from './in-place-facts.ts';
import type { KitFact } from './kit-facts.ts';
import type { LateFact } from './late-facts.ts';
import type { PlainFact } from './plain-facts.ts';
import type { ProblemFact } from './problem-facts.ts';
import type { ResourceFact } from './resource-facts.ts';

/**
 * What the code says about a site, for the rules: a trace alone cannot tell what did not run, or
 * where a value went. A detail that is a number is another site of the module, by its index.
 * Readers pass over names that they do not know.
 */
export type SiteFact = [site: number, name: string, detail?: number | string];

/** Stands for what a fact leaves out of some code. As a string, it is kept in an export for sharing. */
export const GAP = "'…'";

/** A piece of markup that is longer than this has the fact `short`. */
export const LONG_MARKUP = 40;

export type FactName =
  | CopyFact
  | InPlaceFact
  | KitFact
  | LateFact
  | PlainFact
  | ProblemFact
  | ResourceFact
  /** The variable or the field that keeps the `SvelteMap` or the like that it makes. */
  | 'collection-variable'
  /** The key that it is put under, if it has no such variable. */
  | 'collection-key'
  /** One of the first things that an effect does, like `sets total`. See `GAP`. */
  | 'does'
  /** The label of the effect's `$inspect.trace`, in quotes. */
  | 'label'
  /** A long piece of markup, with only the variables of its expressions. See `GAP`. */
  | 'short'
  /** It is inside the app's own call of `untrack`. */
  | 'untracked'
  /** Its value ends up in the variables or fields of this name. */
  | 'kept'
  /** Its value is assigned to this variable that is shown, or decides what is. */
  | 'decides'
  /** Its value goes to `setContext`. */
  | 'context'
  /** Its value is what its function returns. */
  | 'returned'
  /** Its value is an argument of this call. */
  | 'passed'
  /** State or a copy that the module assigns to later, or changes. In old traces, a read that goes into one. */
  | 'edited'
  /** State or a derived that a reaction uses, or a copy in markup that has no effect. */
  | 'rendered'
  /** It is in no function, and runs as its module loads. */
  | 'top-level'
  /** A tag that hands on a variable as a prop, like `volume=settings.level`. */
  | 'passes'
  /** An effect that does nothing but compute one state, which no other code assigns to. */
  | 'only-assigns'
  /** A derived that no code names. */
  | 'unread'
  /** In old traces, a derived that code can reach only as the property of this name. */
  | 'exposed'
  /** A derived with a statement that is there for what it does. */
  | 'acts'
  /** A derived that calls an import, or a global that does more than compute. */
  | 'calls'
  /** An each block with no key, or with the index as its key. */
  | 'unkeyed'
  /** An each block or a component that always renders this `control` site: state in the DOM. */
  | 'renders'
  /** An `$inspect.trace()` with no label, and the name of its function if that has one. */
  | 'unlabelled'
  /** A call of `console`. In development, Svelte reads all the state inside its arguments. */
  | 'logs'
  /** On a module's first site: the module has the facts that follow. */
  | 'has-inputs'
  /** A reaction or a `given` site whose code uses a value that was computed earlier at this site. */
  | 'uses'
  /** The same, where the code cannot tell whether that value is the one that it gets. */
  | 'may-use'
  /** A reaction or a `given` site whose code uses the whole of this prop. */
  | 'takes'
  /** The same, for a part of the prop, or where the code cannot tell. */
  | 'may-take'
  /** A reaction whose code uses what another module exports under this name. */
  | 'imports'
  /** A tag, and the `given` site that stands for one of its props. */
  | 'gives'
  /** The variable that first keeps the value of a site that something uses. */
  | 'copied-to'
  /** The state declared at this site starts with its value. */
  | 'first-value-of'
  /** A `part` site, which stands for one key of what this pattern or spread reads. */
  | 'part-of'
  /** That key, if it is known. */
  | 'key'
  /** A call of a function of this module. What uses its result also uses the sites in there. */
  | 'followed'
  /** Its value goes into what the method, the getter or the exported function of this name returns. */
  | 'result'
  /** A reaction that comes to this tracked read only past a test. */
  | 'branch'
  /** It reads the state, the derived or the instance of a class that is made at this site. */
  | 'names'
  /** The name of the function, the method or the class that it calls. */
  | 'callee'
  /** It reads this prop. */
  | 'names-prop'
  /** The keys that it goes on to read, like `address.city`. */
  | 'path'
  /** It reads an import or a constant of the module, which is the same in every instance. */
  | 'module-wide'
  /**
   * It reads this part of a prop or of SvelteKit's `page`, like `=props.data.user`. Before the `=` is
   * the variable of a pattern that is given it, or for a tag the prop.
   */
  | 'chain'
  /** It looks up only this search parameter, which is in quotes. */
  | 'search-param';
