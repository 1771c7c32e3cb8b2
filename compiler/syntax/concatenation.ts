import type { LiteralReader } from "./literals.ts";
import type { Token } from "./token.ts";

const FIGURATIVES: Readonly<Record<string, string>> = {
  SPACE: '" "',
  ZERO: '"0"',
  QUOTE: `'"'`,
  "LOW-VALUE": 'X"00"',
  NULL: 'X"00"',
  "HIGH-VALUE": 'X"FF"',
};

/** Next to an &, a figurative constant is a literal of one character. */
export function spellJoinedFiguratives(tokens: Token[], literals: LiteralReader): void {
  for (const [index, { type }] of tokens.entries()) {
    if (type !== "&") continue;
    for (const side of [index - 1, index + 1]) {
      const token = tokens[side];
      const written = token && FIGURATIVES[token.type];
      if (written) tokens[side] = { ...token, type: "string", literal: literals.read(written, token.span) };
    }
  }
}
