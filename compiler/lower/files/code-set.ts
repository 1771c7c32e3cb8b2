// What CODE-SET must not convert as it does characters.

import { ASCII, type Charset, readSignedDigit } from "../../../vm/data/charset.ts";
import { findCodePage } from "../../../vm/data/code-pages.ts";
import type { FileDescription, KeyPart } from "../../../vm/data/file-description.ts";
import { type DataItem, type File, itemsIn } from "../../semantics/model/index.ts";

const ZERO = 0x30;

const Content = { character: 0, unconverted: 1, signedDigit: 2 } as const;

type Exceptions = Pick<FileDescription, "unconverted" | "codedSigns">;

export function codeSetExceptions(file: File, storage: Charset): Exceptions {
  const contents = contentsOf(file);
  const unconverted: KeyPart[] = [];
  const offsets: number[] = [];
  for (let offset = 0, end = 0; offset < contents.length; offset = end) {
    const content = contents[end++];
    if (content === Content.signedDigit) offsets.push(offset);
    if (content !== Content.unconverted) continue;
    while (contents[end] === content) end++;
    unconverted.push({ offset, length: end - offset });
  }
  const signs = offsets.length > 0 ? signTables(file.codeSet!.ranks, storage) : undefined;
  return {
    ...(unconverted.length > 0 && { unconverted }),
    ...(signs && { codedSigns: { offsets, ...signs } }),
  };
}

/** What each byte of the record area holds. Where descriptions overlap, a number counts before characters. */
function contentsOf({ records, maximumLength, codeSetItems }: File): Uint8Array {
  const contents = new Uint8Array(maximumLength).fill(codeSetItems ? Content.unconverted : Content.character);
  const mark = (item: DataItem, content: number, start = 0, end = item.size): void => {
    for (const offset of occurrencesOf(item)) contents.fill(content, offset + start, offset + end);
  };
  for (const item of codeSetItems ?? []) mark(item, Content.character);
  const numbers = (codeSetItems ?? records).flatMap((item) => itemsIn(item)).filter(({ format }) => format);
  for (const item of numbers) {
    const { usage, signed, signSeparate, signLeading } = item.format!;
    const sign = signLeading ? 0 : item.size - 1;
    if (usage === "zoned" && signed && !signSeparate) mark(item, Content.signedDigit, sign, sign + 1);
  }
  for (const item of numbers) if (item.format!.usage !== "zoned") mark(item, Content.unconverted);
  return contents;
}

function occurrencesOf({ offset, dimensions }: DataItem): number[] {
  return dimensions.reduce(
    (offsets, { size, occurs }) =>
      offsets.flatMap((start) => Array.from({ length: occurs!.max }, (_, index) => start + index * size)),
    [offset],
  );
}

/** A signed digit takes the form that it has in the other character set, which is not that of the same letter. */
function signTables(
  codeSet: Uint8Array,
  storage: Charset,
): { toFile: number[]; fromFile: number[] } | undefined {
  const zero = codeSet[storage.fromLatin1[ZERO]!];
  const external = [ASCII, findCodePage("ebcdic")!].find(({ fromLatin1 }) => fromLatin1[ZERO] === zero);
  if (!external) return undefined;
  const convert = (from: Charset, to: Charset, byte: number): number | undefined => {
    const found = readSignedDigit(from, byte);
    return found && (found.negative ? to.negativeDigits : to.positiveDigits)[found.digit];
  };
  return {
    toFile: Array.from(codeSet, (coded, byte) => convert(storage, external, byte) ?? coded),
    fromFile: Array.from(codeSet, (_, byte) => convert(external, storage, byte) ?? codeSet.indexOf(byte)),
  };
}
