// A record is declared once, as a list of fields. Its copybook and its offsets both come from that.

export interface FieldDeclaration {
  readonly name: string;
  /** What follows the name in the entry. */
  readonly clauses: string;
  readonly size: number;
  readonly conditions?: Readonly<Record<string, number | string>>;
  /** It describes the storage of the field before it again. */
  readonly redefines?: boolean;
  /** The group that it is part of. */
  readonly group?: string;
}

export interface Field {
  readonly offset: number;
  readonly size: number;
}

export interface Layout<Name extends string = string> {
  readonly declarations: readonly FieldDeclaration[];
  readonly fields: Readonly<Record<Name, Field>>;
  readonly size: number;
}

type Named<Name extends string> = FieldDeclaration & { readonly name: Name };
type Conditions = FieldDeclaration["conditions"];

export function integer<const Name extends string>(name: Name, conditions?: Conditions): Named<Name> {
  return { name, clauses: "PIC S9(9) COMP-5", size: 4, conditions };
}

export function integers<const Name extends string>(name: Name, count: number): Named<Name> {
  return { name, clauses: `PIC S9(9) COMP-5 OCCURS ${count}`, size: 4 * count };
}

/** An integer whose condition-names stand for 0, 1 and so on. */
export function choice<const Name extends string>(name: Name, ...conditions: string[]): Named<Name> {
  return integer(name, Object.fromEntries(conditions.map((condition, value) => [condition, value])));
}

export function text<const Name extends string>(
  name: Name,
  size: number,
  conditions?: Conditions,
): Named<Name> {
  return { name, clauses: `PIC X(${size})`, size, conditions };
}

export function layout<Name extends string>(...declarations: Named<Name>[]): Layout<Name> {
  const fields = {} as Record<Name, Field>;
  let end = 0;
  for (const { name, size, redefines } of declarations) {
    if (!redefines) end += size;
    fields[name] = { offset: end - size, size };
  }
  return { declarations, fields, size: end };
}

/** Lines that start in area B and end by column 72 read the same in every reference format. */
export const inAreaB = (lines: readonly string[]): string =>
  lines.map((line) => `${" ".repeat(11)}${line}\n`).join("");

export function copybookOf({ declarations }: Layout): string {
  return inAreaB(
    declarations.flatMap(({ name, clauses, conditions = {}, redefines, group }, index) => {
      const previous = declarations[index - 1];
      return [
        ...(group && group !== previous?.group ? [`05 ${group}.`] : []),
        `${group ? "10" : "05"} ${name}${redefines ? ` REDEFINES ${previous!.name}` : ""}`,
        `    ${clauses}.`,
        ...Object.entries(conditions).map(
          ([condition, value]) => `    88 ${condition} VALUE ${JSON.stringify(value)}.`,
        ),
      ];
    }),
  );
}
