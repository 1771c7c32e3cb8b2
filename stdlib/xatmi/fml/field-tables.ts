/** The position of a type is part of the identifier of a field. */
export const FIELD_TYPES = ["short", "long", "char", "float", "double", "string", "carray"] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

const NUMBER_BITS = 25;

export interface FmlField {
  readonly id: number;
  readonly type: FieldType;
}

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

export interface Line {
  readonly words: readonly string[];
  fail(problem: string): never;
}

/** The lines of a view file or a field table that are not blank or comments. A word may be in quotes. */
export function linesOf({ name, text }: TextFile): Line[] {
  return text.split(/\r\n|\r|\n/).flatMap((line, index) => {
    const words = line.trim().match(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\S+/g);
    const fail = (problem: string): never => {
      throw new Error(`${name}:${index + 1}: ${problem}`);
    };
    return words && !/^[#$]/.test(words[0]) ? [{ words, fail }] : [];
  });
}

export function wholeNumber(
  line: Line,
  word: string | undefined,
  what: string,
  least: number,
  most: number,
): number {
  const value = /^\d+$/.test(word ?? "") ? Number(word) : Number.NaN;
  if (value >= least && value <= most) return value;
  return line.fail(
    `${what} must be a whole number from ${least} to ${most}, not ${JSON.stringify(word ?? "")}`,
  );
}

/** Each line has a name, a number and a type. "*base N" is added to the numbers that follow it. */
export function parseFieldTables(tables: readonly TextFile[]): Map<string, FmlField> {
  const fields = new Map<string, FmlField>();
  const most = 2 ** NUMBER_BITS - 1;
  for (const table of tables) {
    let base = 0;
    for (const line of linesOf(table)) {
      const [name, number, typeName] = line.words;
      if (name === "*base") {
        base = wholeNumber(line, number, "the base", 0, most);
        continue;
      }
      const offset = wholeNumber(line, number, "a field's number", base > 0 ? 0 : 1, most - base);
      const type = FIELD_TYPES.find((each) => each === typeName);
      if (!type)
        return line.fail(`the type ${typeName} is not supported; there are ${FIELD_TYPES.join(", ")}`);
      const id = FIELD_TYPES.indexOf(type) * 2 ** NUMBER_BITS + base + offset;
      if ((fields.get(name!)?.id ?? id) !== id) line.fail(`${name} is declared twice`);
      fields.set(name!, { id, type });
    }
  }
  return fields;
}
