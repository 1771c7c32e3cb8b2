/**
 * Compiles the nearley grammars into one typed module. On top of nearley's notation:
 *
 * - `#: Type` on the line above a rule gives the type of its value. A rule without one has no value.
 * - An action takes the values of its symbols, then the span of the match, then the `Notes`.
 *   Keywords have no value, so they take no parameter. An action may also be a constant.
 * - With no action, a rule's value is that of its one symbol that has one, or a tuple of several.
 *
 * Each action is emitted with the types of its symbols, so `tsc` checks the grammar against the tree.
 */
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import nearley from "nearley";

const GRAMMARS = new URL("../compiler/syntax/grammar/", import.meta.url);
const OUTPUT = new URL("../compiler/syntax/generated/", import.meta.url);

type GrammarSymbol = string | { literal: string } | { token: string };

interface CompiledRule {
  name: string;
  symbols: GrammarSymbol[];
  postprocess?: string | { builtin: string };
}

export async function buildGrammar(): Promise<void> {
  const files = (await readdir(GRAMMARS)).filter((file) => file.endsWith(".ne")).sort();
  const texts = await Promise.all(files.map((file) => readFile(new URL(file, GRAMMARS), "utf8")));
  const source = texts.join("\n");
  const declared = new Map([...source.matchAll(/^#: (.+)\n(\w+)/gm)].map(([, type, name]) => [name!, type!]));
  await mkdir(OUTPUT, { recursive: true });
  await writeFile(new URL("grammar.ts", OUTPUT), new Emitter(compile(source), declared).module());
}

function compile(source: string): CompiledRule[] {
  const require = createRequire(import.meta.url);
  const notation = nearley.Grammar.fromCompiled(require("nearley/lib/nearley-language-bootstrapped.js"));
  // Naming a lexer keeps nearley from splitting keywords into letters.
  const [tree] = new nearley.Parser(notation).feed(`@lexer tokens\n${source}`).results;
  return require("nearley/lib/compile.js")(tree, {}).rules;
}

class Emitter {
  private readonly byName = new Map<string, CompiledRule[]>();

  constructor(
    private readonly rules: readonly CompiledRule[],
    private readonly declared: ReadonlyMap<string, string>,
  ) {
    for (const rule of rules) this.byName.set(rule.name, [...(this.byName.get(rule.name) ?? []), rule]);
  }

  module(): string {
    const rules = [...this.byName.values()].flat();
    const firsts = [...this.byName].map(([name, [rule]]) => [this.spell(name), rules.indexOf(rule!)]);
    const symbols = rules.flatMap((rule) => rule.symbols.map((symbol) => this.spell(symbol)));
    const keywords = [...new Set(symbols)]
      .filter((symbol) => symbol[0] === "'")
      .map((symbol) => symbol.slice(1));
    return [
      "// Generated from ../grammar/*.ne by scripts/grammar.ts.",
      'import * as build from "../actions.ts";',
      'import type * as ast from "../ast/index.ts";',
      'import type { Action, Production } from "../production.ts";',
      'import { append, first, list, none, tuple } from "../production.ts";',
      'import type { Token } from "../token.ts";',
      "export interface Values {",
      ...[...this.declared].map(([name, type]) => `  ${name}: ${type};`),
      "}",
      `export const KEYWORDS: string = ${JSON.stringify(keywords.join(" "))};`,
      "/** Where the productions of each symbol start. They follow one another. */",
      `export const FIRST_PRODUCTIONS: Record<string, number> = ${JSON.stringify(Object.fromEntries(firsts))};`,
      "export const productions: readonly Production[] = [",
      ...rules.map((rule) => `  ${this.production(rule)},`),
      "];\n",
    ].join("\n");
  }

  private production(rule: CompiledRule): string {
    const symbols = rule.symbols.map((symbol) => this.spell(symbol)).join(" ");
    const action = this.action(rule);
    const parts = [this.spell(rule.name), symbols].map((part) => JSON.stringify(part));
    return `[${(action ? [...parts, action] : parts).join(", ")}]`;
  }

  /** Terminals are marked by a prefix. Rules that nearley made up get short names. */
  private spell(symbol: GrammarSymbol): string {
    if (typeof symbol !== "string") {
      return "literal" in symbol ? `'${symbol.literal}` : `%${/"(\w+)"/.exec(symbol.token)![1]}`;
    }
    const rules = this.byName.get(symbol);
    if (!rules) throw new Error(`The grammar uses "${symbol}" but does not define it.`);
    return symbol.includes("$") ? `$${this.rules.indexOf(rules[0]!).toString(36)}` : symbol;
  }

  private action(rule: CompiledRule): string | undefined {
    const type = this.typeOf(rule.name);
    const values = this.valuesOf(rule);
    const signature = `Action<[${values.join(", ")}], ${type ?? "void"}>`;
    if (typeof rule.postprocess === "string") {
      const code = rule.postprocess.trim();
      const action = /^(\([^)]*\) =>|build\.\w+$)/.test(code) ? code : `() => (${code})`;
      const valued = `(${action}) satisfies ${signature}`;
      if (!type) throw new Error(`"${rule.name}" has an action but no type.`);
      return valued;
    }
    if (!type) return undefined;
    if (this.isList(rule.name)) return rule.postprocess ? "append" : "list";
    const action = ["none", "first"][values.length] ?? "tuple";
    return rule.name.includes("$") ? action : `${action} satisfies ${signature}`;
  }

  private valuesOf(rule: CompiledRule): string[] {
    return rule.symbols.flatMap((symbol) => this.typeOf(symbol) ?? []);
  }

  private isList(name: string): boolean {
    const { postprocess } = this.byName.get(name)!.at(-1)!;
    return typeof postprocess === "object" && postprocess.builtin === "arrpush";
  }

  private typeOf(symbol: GrammarSymbol): string | undefined {
    if (typeof symbol !== "string") return "token" in symbol ? "Token" : undefined;
    if (!symbol.includes("$")) return this.declared.has(symbol) ? `Values["${symbol}"]` : undefined;
    const rules = this.byName.get(symbol)!;
    if (this.isList(symbol)) {
      const item = this.typeOf(rules[1]!.symbols[1]!);
      return item && `(${item})[]`;
    }
    const types = rules.map((rule) => this.typeOfAlternative(rule));
    return types.some(Boolean)
      ? [...new Set(types.map((type) => type ?? "undefined"))].join(" | ")
      : undefined;
  }

  /** Within parentheses an action is a constant, and so its own type. */
  private typeOfAlternative(rule: CompiledRule): string | undefined {
    if (typeof rule.postprocess === "string") return rule.postprocess.trim();
    const values = this.valuesOf(rule);
    return values.length > 1 ? `[${values.join(", ")}]` : values[0];
  }
}
