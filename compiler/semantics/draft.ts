/** A part of the model while it is being built. */
export type Draft<T> = {
  -readonly [Key in keyof T]: T[Key] extends readonly (infer Element)[] ? Element[] : T[Key];
};

/** Only the analysis that made a part of the model may change it. */
export function draft<T>(value: T): Draft<T> {
  return value as Draft<T>;
}

export function isDefined<T>(value: T | undefined): value is T {
  return value !== undefined;
}

/** Adds to the list that a map holds for a key. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
