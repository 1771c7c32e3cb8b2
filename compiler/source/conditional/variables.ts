/** The compilation variables of a source file and its copybooks. */
import { sourceMessages as messages } from "../../diagnostics/catalogue/source.ts";
import type { Diagnostics } from "../../diagnostics/index.ts";
import type { SourceOptions } from "../options.ts";
import type { TextWord } from "../text-words.ts";
import {
  DirectiveFault,
  type DirectiveReader,
  type Environment,
  type Value,
  valueOfText,
} from "./expressions.ts";

export class CompilationVariables implements Environment {
  private readonly parameters = new Map<string, Value>();
  private readonly values: Map<string, Value>;
  /** The variables that stand for their values in the program's text too. */
  private readonly constants = new Set<string>();
  /** The level-78 entries so far whose value is one literal. */
  private readonly declared = new Map<string, Value>();
  private readonly facts: Readonly<Record<string, boolean>>;

  constructor(
    { defines = {}, dialect }: SourceOptions,
    private readonly diagnostics: Diagnostics,
  ) {
    for (const [name, value] of Object.entries(defines)) {
      this.parameters.set(name.toUpperCase(), typeof value === "string" ? value : valueOfText(String(value)));
    }
    this.values = new Map(this.parameters);
    this.facts = {
      P64: dialect?.pointerSize === 8,
      TRUNC: dialect?.binaryTruncation === true,
      NOTRUNC: dialect?.binaryTruncation === false,
      "LITTLE-ENDIAN": true,
    };
  }

  lookUp(name: string): Value | undefined {
    return this.values.get(name) ?? this.declared.get(name);
  }

  isSet(name: string): boolean {
    return this.facts[name] === true;
  }

  /** `>>DEFINE [CONSTANT] name [AS] {value | PARAMETER | OFF} [OVERRIDE]` */
  define(directive: DirectiveReader): void {
    const isConstant = directive.accept("CONSTANT") !== undefined;
    const name = directive.name();
    directive.accept("AS");
    const keyword = directive.accept("OFF", "PARAMETER");
    const value = keyword ? this.valueOfKeyword(keyword, name) : directive.definedValue();
    const overrides = directive.accept("OVERRIDE") !== undefined;
    const earlier = this.values.get(name) ?? value;
    if (value !== undefined && !overrides && literalOf(earlier!) !== literalOf(value)) {
      throw new DirectiveFault(
        `${name} is already defined as ${literalOf(earlier!)}; OVERRIDE would change it`,
      );
    }
    this.set(name, value, isConstant);
  }

  /** `$SET CONSTANT name value`, any number of times. The first value that a name is given stays. */
  setConstants(directive: DirectiveReader): void {
    while (directive.accept("CONSTANT")) {
      const name = directive.name();
      directive.accept("AS");
      const value = directive.definedValue();
      this.set(name, this.values.get(name) ?? value, true);
    }
  }

  /** Puts the values of variables in words of the program, and notes its level-78 entries. */
  applyTo(words: readonly TextWord[]): TextWord[] {
    const output: TextWord[] = [];
    for (let index = 0; index < words.length; index++) {
      const word = words[index]!;
      if (word.kind === "word" && output.at(-1)?.text === "FROM" && output.at(-2)?.text === "CONSTANT") {
        output.push({ ...output.pop()!, text: "AS", written: "AS" }, this.literalFor(word));
      } else {
        const endsConstant =
          word.kind === "period" && (output.at(-4)?.text === "78" || output.at(-5)?.text === "78");
        if (endsConstant) this.noteEntry(output.slice(-5));
        output.push(this.constants.size > 0 && this.constants.has(word.text) ? this.literalFor(word) : word);
      }
    }
    return output;
  }

  private valueOfKeyword(keyword: string, name: string): Value | undefined {
    return keyword === "PARAMETER" ? this.parameters.get(name) : undefined;
  }

  private set(name: string, value: Value | undefined, isConstant: boolean): void {
    if (value === undefined) {
      this.values.delete(name);
      this.constants.delete(name);
      return;
    }
    this.values.set(name, value);
    if (isConstant) this.constants.add(name);
  }

  private literalFor(word: TextWord): TextWord {
    const value = this.values.get(word.text);
    if (value === undefined) this.diagnostics.report(messages.undefinedVariable, word.span, word.text);
    const text = value === undefined ? "1" : literalOf(value);
    return { ...word, kind: typeof value === "string" ? "literal" : "word", text, written: text };
  }

  /** Given the last words of a sentence, looks for `78 name VALUE [IS] literal`. */
  private noteEntry(last: readonly TextWord[]): void {
    const [level, name, clause, literal] = last.filter(({ text }) => text !== "IS").slice(-4);
    if (level?.text !== "78" || clause?.text !== "VALUE" || !literal) return;
    const value =
      literal.kind === "literal" ? /^["'](.*).$/.exec(literal.text)?.[1] : valueOfText(literal.text);
    if (literal.kind === "literal" ? value !== undefined : value !== literal.text)
      this.declared.set(name!.text, value!);
  }
}

function literalOf(value: Value): string {
  return typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : value.toFixed();
}
