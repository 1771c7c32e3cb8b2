import { type Part, shown } from "./tree.ts";

/** The outermost item is written even if it is suppressed. */
export function writeJson(root: Part, isAnonymous: boolean): string {
  return isAnonymous ? valueOfPart(root) : `{${member(root)}}`;
}

/** A byte that is no character has been read as a lone surrogate, which other parsers may refuse. */
const quoted = (text: string): string => JSON.stringify(text.replace(/\p{Surrogate}/gu, "\ufffd"));

const member = (part: Part): string => `${quoted(part.name)}:${valueOfPart(part)}`;

/** An array keeps its suppressed elements, since leaving one out would move the rest. */
function valueOfPart(part: Part): string {
  switch (part.kind) {
    case "group":
      return `{${shown(part.parts).map(member).join(",")}}`;
    case "table":
      return `[${part.parts.map(valueOfPart).join(",")}]`;
    case "text":
      return quoted(part.value);
    case "word":
      return part.value;
  }
}
