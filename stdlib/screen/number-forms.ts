// The two ways in which a screen item holds a number.

import { type Charset, decodeLatin1, encodeLatin1 } from "../../vm/data/charset.ts";
import { deEdit, type EditingPlan, edit } from "../../vm/data/editing.ts";
import type { NumericFormat } from "../../vm/data/format.ts";
import { readStored, writeStored } from "../../vm/data/numbers.ts";

/** Values are integers: the number times ten to the scale. */
export interface NumberForm {
  readonly scale: number;
  readonly signed: boolean;
  /** The byte of each digit, most significant first. */
  readonly digitPositions: readonly number[];
  /** Undefined if the bytes hold no number. */
  read(bytes: Uint8Array): bigint | undefined;
  write(value: bigint): Uint8Array;
}

export function editedForm(plan: EditingPlan, charset: Charset): NumberForm {
  return {
    ...plan,
    read: (bytes) => deEdit(plan, decodeLatin1(bytes, charset)),
    write: (value) => encodeLatin1(edit(plan, value), charset),
  };
}

export function zonedForm(format: NumericFormat, charset: Charset): NumberForm {
  const first = Number(format.signSeparate === true && format.signLeading === true);
  return {
    ...format,
    digitPositions: Array.from({ length: format.digits }, (_, index) => first + index),
    read: (bytes) => readStored(bytes, format, charset),
    write(value) {
      const bytes = new Uint8Array(format.size);
      writeStored(bytes, format, charset, value);
      return bytes;
    },
  };
}
