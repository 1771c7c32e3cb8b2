export interface LineScan {
  /** The quotation mark of a literal that is still open at the end. */
  readonly quote: string | undefined;
  /** Where a `*>` comment starts. */
  readonly comment: number | undefined;
}

/** Follows the literals of a line, given the quotation mark of any that is open at its start. */
export function scanLine(text: string, open?: string): LineScan {
  if (!/["']|\*>/.test(text)) return { quote: open, comment: undefined };
  let quote = open;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (quote) {
      if (character === quote) quote = undefined;
    } else if (character === '"' || character === "'") {
      quote = character;
    } else if (character === "*" && text[index + 1] === ">") {
      return { quote, comment: index };
    }
  }
  return { quote, comment: undefined };
}
