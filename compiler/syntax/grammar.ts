/**
 * Runs nearley over one piece of a program: a statement, an entry or a paragraph.
 *
 * nearley sees only the types of the tokens, and yields a derivation. The derivation is remembered
 * under those types, and the grammar's actions are then run over it with the tokens themselves. So
 * `MOVE A TO B` is parsed once, however many statements have that shape.
 */
import nearley from "nearley";
import { FIRST_PRODUCTIONS, KEYWORDS, productions, type Values } from "./generated/grammar.ts";
import { first, list, type Notes } from "./production.ts";
import { spanOf, type Token } from "./token.ts";

export type { Values };
export type StartSymbol = keyof Values;

/** One reduction, or the taking of one token, in the order in which values are made. */
interface Step {
  /** Missing when the step takes the token at `from`. */
  readonly action: ((...args: unknown[]) => unknown) | undefined;
  readonly arity: number;
  readonly from: number;
  readonly to: number;
}

export type Derivation =
  | { readonly parses: number; readonly steps: readonly Step[] }
  /** `at` is the index of the token that does not fit, or the piece's length when it ends too soon. */
  | {
      readonly parses: 0;
      readonly at: number;
      readonly expected: readonly string[];
      readonly couldEnd: boolean;
    };

interface Tree {
  readonly production: number;
  readonly children: readonly (Tree | Terminal)[];
}

interface Terminal {
  readonly type: string;
}

/** The parts of nearley's parser that its type declarations leave out. */
interface Chart {
  readonly current: number;
  readonly table: readonly { scannable: { rule: nearley.Rule; dot: number }[] }[];
  finish(): Tree[];
}

const keywords = new Set(KEYWORDS.split(" "));

/** A program uses few of the rules, and making them all takes longer than compiling a short one. */
const grammar = new nearley.Grammar([new nearley.Rule("", [])]);
Object.setPrototypeOf(grammar.byName, new Proxy({}, { get: (_, name: string) => makeRules(name) }));

function makeRules(name: string): nearley.Rule[] {
  const rules = [];
  for (let index = FIRST_PRODUCTIONS[name]!; productions[index]?.[0] === name; index++) {
    const [production, symbols] = [index, productions[index]![1]];
    const parts = symbols === "" ? [] : symbols.split(" ").map(toSymbol);
    rules.push(new nearley.Rule(name, parts, (children) => ({ production, children })));
  }
  Object.defineProperty(grammar.byName, name, { value: rules });
  return rules;
}

function toSymbol(spelling: string): string | Terminal {
  return spelling[0] === "'" || spelling[0] === "%" ? { type: spelling.slice(1) } : spelling;
}

export function isKeyword(word: string): boolean {
  return keywords.has(word);
}

/** A tree of the sequences of token types that have been met. Walking it builds no key. */
interface Shape {
  derivation: Derivation | undefined;
  readonly longer: Map<string, Shape>;
}

const MOST_SHAPES = 100_000;
const LONGEST_REMEMBERED = 200;
const shapes: Shape = { derivation: undefined, longer: new Map() };
let shapeCount = 0;

function extend(shape: Shape, type: string): Shape {
  let longer = shape.longer.get(type);
  if (!longer) {
    longer = { derivation: undefined, longer: new Map() };
    shape.longer.set(type, longer);
    shapeCount++;
  }
  return longer;
}

export function derive(start: StartSymbol, tokens: readonly Token[]): Derivation {
  if (tokens.length > LONGEST_REMEMBERED) return runNearley(start, tokens);
  if (shapeCount > MOST_SHAPES) {
    shapes.longer.clear();
    shapeCount = 0;
  }
  let shape = extend(shapes, start);
  for (let index = 0; index < tokens.length; index++) {
    const { type, alternative } = tokens[index]!;
    shape = extend(shape, alternative ? `${type}|${alternative}` : type);
  }
  shape.derivation ??= runNearley(start, tokens);
  return shape.derivation;
}

/** The types of the tokens that can follow the start of a piece. */
export function expectedAfter(start: StartSymbol, tokens: readonly Token[]): readonly string[] {
  const derivation = runNearley(start, [...tokens, { type: "end", alternative: undefined }]);
  return "expected" in derivation ? derivation.expected : [];
}

function runNearley(start: StartSymbol, tokens: readonly Pick<Token, "type" | "alternative">[]): Derivation {
  const expected = () => chart.table[chart.current]!.scannable.map(({ rule, dot }) => rule.symbols[dot].type);
  // Choosing the reading here means that nearley never meets a token that it cannot take.
  const next = (): Terminal | undefined => {
    const token = tokens[chart.current];
    if (!token) return undefined;
    const types = expected();
    const type = [token.type, token.alternative].find((reading) => types.includes(reading));
    return type === undefined ? undefined : { type };
  };
  grammar.start = start;
  const lexer = { next, reset() {}, save() {} } as unknown as nearley.Lexer;
  const parser = new nearley.Parser(grammar, { lexer });
  const chart = parser as unknown as Chart;
  parser.feed("");

  const trees = chart.finish();
  if (chart.current === tokens.length && trees[0]) return { parses: trees.length, steps: flatten(trees[0]) };
  return { parses: 0, at: chart.current, expected: [...new Set(expected())], couldEnd: trees.length > 0 };
}

/** Walks the tree without recursion, since a long list makes it as deep as the list is long. */
function flatten(root: Tree): Step[] {
  const steps: Step[] = [];
  const path = [{ tree: root, child: 0, arity: 0, from: 0, firstStep: 0 }];
  let position = 0;
  for (let frame = path.at(-1); frame; frame = path.at(-1)) {
    const child = frame.tree.children[frame.child++];
    if (child && "production" in child) {
      path.push({ tree: child, child: 0, arity: 0, from: position, firstStep: steps.length });
    } else if (child) {
      if (!keywords.has(child.type)) {
        steps.push({ action: undefined, arity: 0, from: position, to: position });
        frame.arity++;
      }
      position++;
    } else {
      path.pop();
      const action = productions[frame.tree.production]![2] as Step["action"];
      if (!action) {
        steps.length = frame.firstStep;
        continue;
      }
      if (action !== first) steps.push({ action, arity: frame.arity, from: frame.from, to: position - 1 });
      if (path.length > 0) path.at(-1)!.arity++;
    }
  }
  return steps;
}

export function evaluate(steps: readonly Step[], tokens: readonly Token[], notes: Notes): unknown {
  const values: unknown[] = [];
  let top = 0;
  for (let index = 0; index < steps.length; index++) {
    const { action, arity, from, to } = steps[index]!;
    const base = top - arity;
    if (!action) {
      values[base] = tokens[from];
    } else if (action === list) {
      values[base] = values.slice(base, top);
    } else {
      const token = tokens[from] ?? tokens[to];
      values[top] = token && spanOf(token, tokens[to] ?? token);
      values[top + 1] = notes;
      values[base] = Reflect.apply(action, undefined, values.slice(base, top + 2));
    }
    top = base + 1;
  }
  return values[0];
}
