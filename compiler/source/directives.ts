import { sourceMessages as messages } from "../diagnostics/catalogue/source.ts";
import type { Diagnostics, Span } from "../diagnostics/index.ts";
import type { SourceFormat } from "./options.ts";

const DIRECTIVE = /^\s*(>>\s?|\$\s?(?=(?:SET|IF|ELSE|END|DISPLAY)\b))([\w-]*)(.*)/i;
const OPTION_CARD = /^\s*(?:CBL|PROCESS)\s+(\S.*)/i;
const LISTING_CONTROL = /^\s*(EJECT|SKIP[123]|TITLE\s+("[^"]*"|'[^']*'))\s*(\.\s*)?$/i;
const OPTION = /[\w-]+\s*("[^"]*"|'[^']*'|\([^)]*\))?/g;

export const isDirective = (text: string): boolean => DIRECTIVE.test(text);

/** EJECT, SKIP1 and their like lay out a listing. */
export const isListingControl = (text: string): boolean => LISTING_CONTROL.test(text);

/** Acts on a CBL or PROCESS line, which can only come before the program. Returns whether it is one. */
export function readOptionCard(text: string, span: Span, diagnostics: Diagnostics): boolean {
  const options = OPTION_CARD.exec(text)?.[1];
  if (options) diagnostics.report(messages.ignoredOption, span, options.trim());
  return options !== undefined;
}

/** Acts on a `>>` or `$` line. Returns the source format that it sets, if it sets one. */
export function readDirective(text: string, span: Span, diagnostics: Diagnostics): SourceFormat | undefined {
  const [, mark, word, rest] = DIRECTIVE.exec(text.replace(/\*>.*/, "").toUpperCase())!;
  const format = (phrase: string): SourceFormat | undefined => {
    const name = /\b(FIXED|VARIABLE|FREE)\b/.exec(phrase)?.[1];
    if (!name) diagnostics.report(messages.badFormatDirective, span);
    return name?.toLowerCase() as SourceFormat | undefined;
  };
  switch (word) {
    case "SOURCE":
      return format(rest!);
    case "SET": {
      let chosen: SourceFormat | undefined;
      for (const [option] of rest!.matchAll(OPTION)) {
        if (/^SOURCE-?FORMAT/.test(option)) chosen = format(option);
        else diagnostics.report(messages.ignoredOption, span, option.trim());
      }
      return chosen;
    }
    case "PAGE":
    case "LISTING":
      return undefined;
    default:
      diagnostics.report(messages.unsupportedDirective, span, `${mark!.trim()}${word}`);
      return undefined;
  }
}
