// The patterns that the editing kernels take, as constants.

import { EditPattern, EditRow, NO_DIGIT } from "../../vm/bytecode/machine.ts";
import { type Charset, decodeLatin1, encodeLatin1 } from "../../vm/data/charset.ts";
import { type EditingPlan, planEditing, planTextEditing, suppressionEnd } from "../../vm/data/editing.ts";
import type { DataItem } from "../semantics/model/index.ts";

type EditedItem = Pick<DataItem, "picture" | "blankWhenZero">;

/** The pattern of a numeric-edited item, for `EditInteger`, `EditDecimal` and `DeEdit`. */
export function numericPattern(item: EditedItem, charset: Charset): Uint8Array {
  const { runs, currency, decimalPointIsComma } = item.picture!;
  const options = {
    currency: decodeLatin1(currency, charset),
    decimalPointIsComma,
    blankWhenZero: item.blankWhenZero,
  };
  return encodePlan(planEditing(runs, options), charset);
}

/** The pattern of an alphanumeric-edited item, for `EditText`. */
export function textPattern(item: EditedItem, charset: Charset): Uint8Array {
  const insertions = planTextEditing(item.picture!.runs);
  return Uint8Array.from(insertions, (insertion) => encodeLatin1(insertion, charset)[0] ?? 0);
}

export function encodePlan(plan: EditingPlan, charset: Charset): Uint8Array {
  const size = plan.zero.length;
  const digits = plan.digitPositions.length;
  const rowOffset = (row: number): number => EditPattern.rows + row * size;
  const pattern = new Uint8Array(rowOffset(EditRow.count) + (digits + 1) * 2);
  const view = new DataView(pattern.buffer);
  const putText = (offset: number, text: string): void => pattern.set(encodeLatin1(text, charset), offset);

  view.setUint8(EditPattern.digits, digits);
  view.setInt8(EditPattern.scale, plan.scale);
  putText(EditPattern.point, plan.point);
  putText(EditPattern.fill, plan.suppression.fill);
  putText(EditPattern.floatingPositive, plan.floating[0].slice(-1));
  putText(EditPattern.floatingNegative, plan.floating[1].slice(-1));
  view.setUint8(EditPattern.floatingPrefix, plan.floating[0].length - 1);
  view.setUint16(EditPattern.suppressionStart, plan.suppression.start, true);

  pattern.fill(NO_DIGIT, rowOffset(EditRow.lanes), rowOffset(EditRow.lanes + 1));
  for (const [index, position] of plan.digitPositions.entries()) {
    pattern[rowOffset(EditRow.lanes) + position] = (digits - 1 - index) ^ 15;
  }
  putText(rowOffset(EditRow.positive), plan.template[0]);
  putText(rowOffset(EditRow.negative), plan.template[1]);
  putText(rowOffset(EditRow.zero), plan.zero);
  for (let significant = 0; significant <= digits; significant++) {
    view.setUint16(rowOffset(EditRow.count) + significant * 2, suppressionEnd(plan, significant), true);
  }
  return pattern;
}
