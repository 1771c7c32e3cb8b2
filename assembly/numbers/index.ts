export { loadBinary, storeBinary } from "./binary";
export {
  decimalAbsolute,
  decimalAdd,
  decimalCompare,
  decimalIsDefined,
  decimalMaximum,
  decimalMinimum,
  decimalNegate,
  decimalRound,
  decimalSubtract,
} from "./decimal/addition";
export { decimalFromFloat, floatFromDecimal, floatFromInteger } from "./decimal/conversion";
export { clearDecimals, decimalRecall, decimalSave } from "./decimal/decimal";
export { decimalDivide, decimalDivideTo } from "./decimal/division";
export { decimalFits, decimalFromInteger, decimalToInteger, loadDecimal, storeDecimal } from "./decimal/items";
export { decimalMultiply, decimalPower, decimalRemainder } from "./decimal/multiplication";
export { decimalTextBuffer, popDecimalText, pushDecimalText } from "./decimal/text";
export { deEdit, editDecimal, editInteger, editText } from "./editing";
export {
  floatAdd,
  floatCompare,
  floatDivide,
  floatFits,
  floatMultiply,
  floatNegate,
  floatPower,
  floatSubtract,
  loadFloat,
  storeFloat,
} from "./floats";
export { divideRounded, fit, fits } from "./integers";
export { loadPacked, storePacked } from "./packed";
export { isNumeric } from "./validity";
export { loadZoned, storeZoned } from "./zoned";
export { decimalAnnuity, decimalSquareRoot } from "./decimal/functions";
export { floatFunction } from "./floats";
