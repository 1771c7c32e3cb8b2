/** Reference format counts columns, and editors differ in how many a character takes. */

export const SEQUENCE_WIDTH = 6;
export const AREA_A_END = 11;
export const RIGHT_MARGIN = 72;
export const CARD_WIDTH = 80;
const TAB_STOP = 8;

/** The number of columns that a character outside ASCII takes. */
export type Measure = (character: string) => number;

const NOT_ASCII = /[^\0-\x7f]/;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3ffff}]/u;

/** No-break spaces come with code that was copied from a web page. */
const ODD_INDENT = /^ {0,6}[\xa0\u3000][ \xa0\u3000]*/;

export const isAscii = (text: string): boolean => !NOT_ASCII.test(text);

export const inCharacters: Measure = () => 1;

export const onScreen: Measure = (character) => (WIDE.test(character) ? 2 : 1);

export function widthOf(text: string, measure: Measure): number {
  if (isAscii(text)) return text.length;
  let width = 0;
  for (const character of text) width += character < "\x80" ? 1 : measure(character);
  return width;
}

/** The index of the first character that starts past the given number of columns. */
export function indexAfter(line: string, columns: number, measure: Measure): number {
  if (isAscii(line)) return Math.min(columns, line.length);
  let index = 0;
  let width = 0;
  for (const character of line) {
    if (width >= columns) break;
    width += character < "\x80" ? 1 : measure(character);
    index += character.length;
  }
  return index;
}

/** Turns tabs into plain spaces, and likewise the other kinds of space that indent a line. */
export function expandTabs(written: string, measure: Measure): string {
  const line = written.replace(ODD_INDENT, (indent) => " ".repeat(widthOf(indent, onScreen)));
  if (!line.includes("\t")) return line;
  let width = 0;
  return line.replace(/([^\t]*)(\t?)/g, (_, text: string, tab: string) => {
    width += widthOf(text, measure);
    const padding = tab ? TAB_STOP - (width % TAB_STOP) : 0;
    width += padding;
    return text + " ".repeat(padding);
  });
}
