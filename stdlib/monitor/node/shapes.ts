// Checks that what has come from another process has the shape that its type promises.

export type Shape = (value: unknown) => boolean;

export const isText: Shape = (value) => typeof value === "string";
export const isFlag: Shape = (value) => typeof value === "boolean";
export const isNumber: Shape = (value) => typeof value === "number" && !Number.isNaN(value);
export const isBytes: Shape = (value) => value instanceof Uint8Array;

export const optional =
  (shape: Shape): Shape =>
  (value) =>
    value === undefined || shape(value);

export const listOf =
  (shape: Shape): Shape =>
  (value) =>
    Array.isArray(value) && value.every(shape);

export const oneOf =
  (choices: readonly unknown[]): Shape =>
  (value) =>
    choices.includes(value);

export function record(shapes: Readonly<Record<string, Shape>>): Shape {
  const members = Object.entries(shapes);
  return (value) =>
    typeof value === "object" &&
    value !== null &&
    members.every(([name, shape]) => shape(Reflect.get(value, name)));
}

/** Records that are told apart by their `kind`. */
export function variants(kinds: Readonly<Record<string, Readonly<Record<string, Shape>>>>): Shape {
  const shapes = new Map<unknown, Shape>(
    Object.entries(kinds).map(([kind, shapes]) => [kind, record(shapes)]),
  );
  return (value) => shapes.get((value as { kind?: unknown } | undefined)?.kind)?.(value) ?? false;
}
