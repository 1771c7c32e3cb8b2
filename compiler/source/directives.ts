import { sourceMessages as messages } from "../diagnostics/catalogue/source.ts";
import type { Diagnostics, Span } from "../diagnostics/index.ts";
import type { Dialect } from "../dialects.ts";
import { effectOf, type VendorOption, vendorOptionsIn } from "../vendor-options.ts";
import type { SourceFormat } from "./options.ts";

const DIRECTIVE = /^\s*(>>\s?|\$\s?(?=(?:SET|IF|ELSE|END|DISPLAY)\b))([\w-]*)(.*)/i;
const OPTION_CARD = /^\s*(?:CBL|PROCESS|@OPTIONS)\s+(\S.*)/i;
const LISTING_CONTROL =
  /^\s*(EJECT|SKIP[123]|\*(CBL|CONTROL)( +(NO)?(SOURCE|LIST|MAP),?)+|#!\/.*|TITLE\s+("[^"]*"|'[^']*'))\s*(\.\s*)?$/i;

export const isDirective = (text: string): boolean => DIRECTIVE.test(text);

/** Whether a directive governs the statements after it, and so is left for the parser. */
export const governsStatements = (text: string): boolean =>
  /^\s*>>\s?(TURN|CALL-CONVENTION)(?![\w-])/i.test(text);

/** EJECT, SKIP1 and their like lay out a listing. */
export const isListingControl = (text: string): boolean => LISTING_CONTROL.test(text);

/** The rows of its dialect that a source has changed by options. They hold for all its programs. */
export type DialectChanges = { -readonly [Row in keyof Dialect]?: Dialect[Row] };

function setOption(
  option: VendorOption,
  changes: DialectChanges,
  span: Span,
  diagnostics: Diagnostics,
): void {
  const effect = effectOf(option);
  if (effect === "refused") diagnostics.report(messages.refusedOption, span, option.written);
  else if (effect === "unknown") diagnostics.report(messages.ignoredOption, span, option.written);
  else Object.assign(changes, effect);
}

/** Acts on a CBL or PROCESS line, which can only come before the program. Returns whether it is one. */
export function readOptionCard(
  text: string,
  changes: DialectChanges,
  span: Span,
  diagnostics: Diagnostics,
): boolean {
  const options = OPTION_CARD.exec(text)?.[1];
  for (const option of vendorOptionsIn(options ?? "")) setOption(option, changes, span, diagnostics);
  return options !== undefined;
}

/** Acts on a `>>` or `$` line. Returns the source format that it sets, if it sets one. */
export function readDirective(
  text: string,
  changes: DialectChanges,
  span: Span,
  diagnostics: Diagnostics,
): SourceFormat | undefined {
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
      for (const option of vendorOptionsIn(rest!)) {
        if (/^SOURCE-?FORMAT/.test(option.name)) chosen = format(option.value);
        else setOption(option, changes, span, diagnostics);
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
