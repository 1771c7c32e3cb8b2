import { type NumericFormat, storedRange, unpackFormat } from "../data/format.ts";
import { conversionKernel, storageWord } from "./splices.ts";
import { ANY_INTEGER, contains, type Range } from "./values.ts";

/** A numeric format, with what the native tier asks about it again and again. */
export interface Format extends NumericFormat {
  /** The same for all formats that load and store alike. */
  readonly storageWord: number;
  readonly loadKernel: string;
  readonly storeKernel: string;
  /** What a load can give, whatever the bytes hold. */
  readonly loaded: Range;
  /** What a store keeps unchanged. */
  readonly room: Range;
}

const known = new Map<number, Format>();

export function formatOf(word: number): Format {
  if (!known.has(word)) known.set(word, describe(unpackFormat(word)!));
  return known.get(word)!;
}

function describe(format: NumericFormat): Format {
  const [min, max] = storedRange(format);
  return {
    ...format,
    storageWord: storageWord(format),
    loadKernel: conversionKernel("load", format),
    storeKernel: conversionKernel("store", format),
    loaded: loadedRange(format),
    room: { min, max: max < ANY_INTEGER.max ? max : ANY_INTEGER.max },
  };
}

/** An invalid digit counts up to 15. */
function loadedRange(format: NumericFormat): Range {
  if (format.usage === "binary") {
    const [min, max] = storedRange({ ...format, fullRange: true });
    return format.size === 8 ? ANY_INTEGER : { min, max };
  }
  const max = 2n * 10n ** BigInt(format.digits);
  const range = { min: format.signed ? -max : 0n, max };
  return contains(ANY_INTEGER, range) ? range : ANY_INTEGER;
}
