/** JSON whose lists are made as they are read, once. Those of a long trace would not fit in memory. */
export type Streamed<T> = {
  [Key in keyof T]: T[Key] extends (infer Item)[] ? Iterable<Item> : T[Key];
};

export function* mapped<From, To>(items: Iterable<From>, map: (item: From) => To): Generator<To> {
  for (const item of items) yield map(item);
}
