import * as v from 'valibot';
import { isValue } from '../../shared/format/parse-line.ts';
import type { Value } from '../../shared/format/value.ts';
import type { Expansion, PickResult } from '../../shared/protocol/actions.ts';

// Any script in the page can answer a command, so its result is checked before use.

const value = v.custom<Value>((input) => isValue(input));
const ids = v.array(v.number());

const expansion = v.object({
  value,
  stale: v.boolean(),
  editable: v.boolean(),
  size: v.number(),
  entries: v.array(v.object({ key: v.string(), label: value, value, editable: v.boolean() })),
});

const tag = v.nullable(v.object({ file: v.string(), line: v.number(), column: v.number() }));
const flag = v.optional(v.boolean(), false);
const expression = v.object({
  reaction: v.number(),
  site: v.number(),
  reads: v.nullable(ids),
  isText: flag,
  isInside: flag,
});
const picked = v.object({
  label: v.string(),
  tag,
  reactions: ids,
  blocks: ids,
  // A page with an older Runescope sends none of these.
  expressions: v.optional(v.array(expression), []),
  keys: v.optional(ids, []),
  inner: v.optional(ids, []),
  text: v.optional(v.nullable(v.string()), null),
  isGone: flag,
});
const pickResult = v.object({ picking: v.boolean(), picked: v.nullable(picked) });

export const parseExpansion = (reply: unknown): Expansion => v.parse(expansion, reply);
export const parsePickResult = (reply: unknown): PickResult => v.parse(pickResult, reply);
