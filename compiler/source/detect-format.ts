/** Tells from the look of a file which reference format it is in. */
import { findEncoding } from "../../vm/data/encoding.ts";
import {
  CARD_WIDTH,
  expandTabs,
  inCharacters,
  indexAfter,
  isAscii,
  type Measure,
  onScreen,
  RIGHT_MARGIN,
  SEQUENCE_WIDTH,
  widthOf,
} from "./columns.ts";
import type { DecodedFile } from "./decode.ts";
import type { SourceFormat } from "./options.ts";
import { scanLine } from "./quotes.ts";

const FIRST_HEADER = /^ {0,6}((IDENTIFICATION|ID) +DIVISION|PROGRAM-ID)\b/i;
const FORMAT_DIRECTIVE = />> ?SOURCE\b|\$ ?SET\b.*SOURCE-?FORMAT/i;
/** A level number or a common first word that begins left of area A. */
const EARLY_CODE =
  /^(?= {0,6}\S) *(\d\d? +[A-Z:(\x80-\uffff][^\s.]*[ .]|(IF|MOVE|ADD|CALL|COPY|GO|SET|ELSE|EXIT|STOP|READ|OPEN|WHEN|FD|SD|SELECT)( |\.|$))/i;

/** `inherited` is the format of the file that copies this one. It decides when nothing else does. */
export function detectFormat(
  lines: readonly string[],
  measure: Measure,
  inherited?: SourceFormat,
): SourceFormat {
  const cards: string[] = [];
  let lean = 0;
  for (const line of lines) {
    if (FORMAT_DIRECTIVE.test(line)) break;
    const card = expandTabs(line, measure).trimEnd();
    if (FIRST_HEADER.test(card)) return "free";
    lean += leanToFixed(card);
    cards.push(card);
  }
  if (lean < 0) return "free";
  const overflow = leanToVariable(cards, measure);
  if (overflow === 0 && lean === 0 && inherited) return inherited;
  return overflow > 0 ? "variable" : "fixed";
}

/** 1 for a line that only fixed format explains, -1 for one that only free format does, else 0. */
function leanToFixed(card: string): number {
  if (/^ *\*>/.test(card)) return 0;
  if (EARLY_CODE.test(card)) return -1;
  const indicator = card[SEQUENCE_WIDTH] ?? " ";
  if (/^[\d ]{6}D[\w-]/i.test(card)) return 0;
  if (!" */-$Dd".includes(indicator)) return -1;
  if (/^\d{6}/.test(card) || /^ {6}[^ ]/.test(card)) return 1;
  return card.length <= SEQUENCE_WIDTH && card.endsWith(".") ? -1 : 0;
}

/** The lines whose code runs over the right margin, less those that have a tag beyond it. */
function leanToVariable(cards: readonly string[], measure: Measure): number {
  let lean = 0;
  for (let index = 0; index < cards.length; index++) {
    const card = cards[index]!;
    const margin = indexAfter(card, RIGHT_MARGIN, measure);
    if (margin === card.length || "*/".includes(card[SEQUENCE_WIDTH]!)) continue;
    const { quote, comment } = scanLine(card.slice(SEQUENCE_WIDTH + 1, margin + 1));
    if (comment !== undefined) continue;
    const isContinued = cards[index + 1]?.[SEQUENCE_WIDTH] === "-";
    const cutsLiteral = (scanLine(card.slice(SEQUENCE_WIDTH + 1, margin)).quote ?? quote) !== undefined;
    if (isContinued) lean--;
    else if (cutsLiteral || runsOver(card, margin)) lean++;
    else if (!looksLikeCode(card.slice(margin))) lean--;
  }
  return lean;
}

function runsOver(card: string, margin: number): boolean {
  const tail = card.slice(margin);
  const tagWidth = CARD_WIDTH - RIGHT_MARGIN;
  if (tail.length > tagWidth)
    return !card.slice(margin - 2, margin + 2).includes("  ") || looksLikeCode(tail);
  const splitsWord = /^[\w(-][\w()-]$/.test(card.slice(margin - 1, margin + 1));
  return splitsWord && (tail.length < tagWidth || looksLikeCode(tail));
}

/** Whether text past the right margin is more likely the end of a statement than a tag. */
export function looksLikeCode(tail: string): boolean {
  return /(^|[\w)"'])\.$|["')]$|\b(TO|BY|THEN|PIC|VALUE)\b/i.test(tail.trimEnd());
}

/**
 * How the author's editor counted columns. Editors of legacy encodings count bytes. For Unicode
 * the answer is whichever count puts the most lines exactly on a margin.
 */
export function detectMeasure({ lines, encoding }: DecodedFile): Measure {
  if (!encoding) return inCharacters;
  const inBytes: Measure = (character) => byteLength(character, encoding);
  if (encoding !== "utf-8") return inBytes;

  const telling = lines.flatMap((line, index) => {
    if (isAscii(line) || line.length > CARD_WIDTH || line[SEQUENCE_WIDTH] === "*") return [];
    const isContinued = lines[index + 1]?.[SEQUENCE_WIDTH] === "-";
    return { line, margins: isContinued ? [RIGHT_MARGIN, CARD_WIDTH] : [CARD_WIDTH] };
  });
  const fit = (measure: Measure) =>
    telling.filter(({ line, margins }) => margins.includes(widthOf(line, measure))).length;
  // A lone line can end on a margin by chance, so the rest of the file must be cut into cards too.
  const isCards = lines.some(
    (line) => line[SEQUENCE_WIDTH] === "-" || (line.length === CARD_WIDTH && isAscii(line)),
  );
  return isCards
    ? [onScreen, inBytes].reduce((a, b) => (fit(b) > fit(a) ? b : a), inCharacters)
    : inCharacters;
}

function byteLength(character: string, encoding: string): number {
  try {
    return findEncoding(encoding).encode(character).length;
  } catch {
    return onScreen(character);
  }
}
