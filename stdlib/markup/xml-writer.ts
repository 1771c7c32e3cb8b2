import { type Leaf, type Part, shown } from "./tree.ts";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
};

export function hasOnlyXmlCharacters(text: string): boolean {
  return !/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(text);
}

export class XmlWriter {
  /** Whether a value has been written in hexadecimal. */
  metInvalidCharacters = false;

  /** `lacks` says whether the document's code page has no place for a character. */
  constructor(
    private readonly namespace: string,
    private readonly prefix: string,
    private readonly lacks: (character: string) => boolean,
  ) {}

  /** The outermost element is written even if it is suppressed. */
  document(root: Part): string {
    const declared = this.prefix ? `xmlns:${this.prefix}` : "xmlns";
    return this.#element(root, this.namespace && ` ${declared}="${this.#escape(this.namespace, true)}"`);
  }

  #element(part: Part, declarations = ""): string {
    if (part.kind === "table")
      return shown(part.parts)
        .map((occurrence) => this.#element(occurrence))
        .join("");
    let [attributes, content] = [declarations, "parts" in part || part.suppressed ? "" : this.#value(part)];
    for (const inner of "parts" in part ? shown(part.parts) : []) {
      if ("parts" in inner || inner.role === "element") content += this.#element(inner);
      else if (inner.role === "content") content += this.#value(inner);
      else attributes += ` ${nameOf(inner)}="${this.#value(inner)}"`;
    }
    const tag = (this.prefix && `${this.prefix}:`) + nameOf(part);
    return content ? `<${tag}${attributes}>${content}</${tag}>` : `<${tag}${attributes}/>`;
  }

  #value({ value, bytes, role }: Leaf): string {
    if (!bytes) return this.#escape(value, role === "attribute");
    this.metInvalidCharacters = true;
    return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join("");
  }

  /** A parser would turn a bare return into a line feed, and any line break or tab of an attribute into a space. */
  #escape(text: string, inAttribute: boolean): string {
    return text.replace(/[&<>"']|[^ -~]/gu, (character) => {
      const isChanged = character === "\r" || (inAttribute && character < " ");
      return (
        ENTITIES[character] ??
        (isChanged || this.lacks(character) ? `&#${character.codePointAt(0)};` : character)
      );
    });
  }
}

const nameOf = (part: Part): string => ("bytes" in part && part.bytes ? `hex.${part.name}` : part.name);
