import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { RESERVED, SYNONYMS } from "../compiler/syntax/words.ts";

/** Words of later standards are not reserved, but programs seldom have these as names. */
const NEWER_WORDS = /^(COMP(-[1-6X])?|FUNCTION|GOBACK|LOCAL-STORAGE|RETURNING|RETURN-CODE)$/;

const isKeyword = (word: string): boolean =>
  RESERVED.has(word) || SYNONYMS.has(word) || NEWER_WORDS.test(word);

const FIXED_COMMENT = /^[\d ]{6}[*/].*/;
const SEQUENCE_NUMBER = /^\d{6}(?=[ \-Dd]|$)/;
const STRING = /^[NXZ]?("[^"]*"?|'[^']*'?)/i;
const NUMBER = /^[+-]?\d*\.?\d+(?![\w-])/;
const WORD = /^[\p{L}\d][\p{L}\d_-]*/u;
const PICTURE = /^\S+?(?=[.,;]?(\s|$))/;

/** It colours both reference formats without knowing which it has. */
export const cobol = StreamLanguage.define({
  startState: () => ({ inPicture: false }),
  token(stream: StringStream, state) {
    if (stream.sol() && stream.match(FIXED_COMMENT)) return "comment";
    if (stream.sol() && stream.match(SEQUENCE_NUMBER)) return "comment";
    if (stream.eatSpace()) return null;
    if (stream.match(/^\*>.*/)) return "comment";
    if (state.inPicture && !stream.match(/^IS\b/i, false)) {
      state.inPicture = false;
      stream.match(PICTURE);
      return "typeName";
    }
    if (stream.match(STRING)) return "string";
    if (stream.match(NUMBER)) return "number";
    if (!stream.match(WORD)) return stream.next() ? "punctuation" : null;
    const word = stream.current().toUpperCase();
    state.inPicture ||= word === "PIC" || word === "PICTURE";
    return isKeyword(word) ? "keyword" : null;
  },
  languageData: { commentTokens: { line: "*>" } },
});

export const listing = StreamLanguage.define({
  token(stream: StringStream) {
    if (stream.sol() && stream.match(/^\S.*/) && !stream.current().startsWith(";")) return "typeName";
    if (stream.current().startsWith(";") || stream.match(/^\s*;.*/)) return "comment";
    if (stream.sol() && stream.match(/^\s+\d+/)) return "punctuation";
    if (stream.eatSpace()) return null;
    if (stream.match(STRING)) return "string";
    if (stream.match(/^[A-Z]\w*/)) return "keyword";
    if (stream.match(/^(-> |@)?-?\d+/)) return "number";
    if (!stream.match(/^[\w.]+/)) stream.next();
    return null;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: tags.string, color: "var(--string)" },
  { tag: tags.number, color: "var(--number)" },
  { tag: tags.typeName, color: "var(--picture)" },
  { tag: [tags.comment, tags.punctuation], color: "var(--faint)" },
]);

const theme = EditorView.theme(
  {
    "&": { height: "100%", fontSize: "var(--code-size)" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55" },
    ".cm-gutters": { background: "var(--pane)", border: "none", color: "#5c6878" },
    ".cm-activeLine, .cm-activeLineGutter": { background: "#ffffff0a" },
    ".cm-marked": { background: "var(--marked)" },
    ".cm-tooltip, .cm-panels": { background: "var(--bar)", border: "1px solid var(--line)" },
    ".cm-diagnostic": { maxWidth: "36em", padding: "6px 10px" },
  },
  { dark: true },
);

export const appearance = [theme, syntaxHighlighting(colours)];
