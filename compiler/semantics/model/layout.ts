import { ASCII, type Charset, decodeLatin1 } from "../../../vm/data/charset.ts";
import { NO_FORMAT, packFormat } from "../../../vm/data/format.ts";
import { type Layout, type LayoutCondition, LENGTH_PREFIX } from "../../../vm/data/layout.ts";
import { decodeUnits, WIDE } from "../../../vm/data/national.ts";
import type { ConditionName, DataItem } from "./data.ts";
import type { Constant, FigurativeConstant, NumericConstant, TextConstant } from "./expressions.ts";
import { extentOf, isWithin } from "./items.ts";

/** An item as hosts and tools see it. */
export function layoutOf(record: DataItem, charset: Charset = ASCII): Layout {
  const pathTo = (item: DataItem): string[] =>
    item === record ? [] : [...pathTo(item.parent!), item.name ?? ""];

  const describe = (item: DataItem): Layout => {
    const depending = item.occurs?.dependingOn;
    const { bits, coding } = item;
    // Hosts address a table by the byte, so one whose elements do not fill bytes is one string of bits.
    const isBitString = bits && item.occurs && (bits.offset > 0 || bits.length % 8 > 0);
    const layout: Layout = {
      name: item.name ?? "",
      category: item.category,
      offset: item === record ? 0 : item.offset - item.parent!.offset,
      size: item.size,
      format: item.format ? packFormat(item.format) : NO_FORMAT,
      picture: item.picture?.text ?? "",
      justified: item.justified,
      ...(coding && { coding, bits }),
      redefines: item !== record && item.redefines !== undefined,
      occurs: item.occurs && {
        min: item.occurs.min,
        max: item.occurs.max,
        dependingOn: depending && isWithin(depending, record) ? pathTo(depending) : [],
      },
      conditions: item.conditionNames.map((condition) => describeCondition(condition, charset)),
      // A layout has fixed offsets, so a record whose items slide is only its bytes.
      children: item.sliding ? [] : item.children.map(describe),
    };
    if (item.dynamicLength) {
      const offset = Math.max(layout.offset - LENGTH_PREFIX, 0);
      return { ...layout, offset, size: layout.size + LENGTH_PREFIX, dynamicLength: true, conditions: [] };
    }
    if (!isBitString) return layout;
    const length = bits.length * item.occurs!.max;
    return { ...layout, size: extentOf(item), bits: { ...bits, length }, occurs: undefined, conditions: [] };
  };
  return describe(record);
}

function describeCondition({ name, variable, values }: ConditionName, charset: Charset): LayoutCondition {
  const text = (constant: Constant): string => {
    if (constant.kind === "null") return "0";
    if (constant.kind === "number") return variable.format ? decimalText(constant) : constant.digits;
    if (!variable.format && (variable.coding || variable.category === "boolean"))
      return codedText(constant, variable, charset);
    const characters = decodeLatin1(constant.bytes, charset);
    if (constant.kind === "text") return characters;
    return variable.format && constant.figurative === "zero" ? "0" : "".padEnd(variable.size, characters);
  };
  return {
    name,
    ranges: values.map(({ from, through }) => ({ from: text(from), through: text(through ?? from) })),
  };
}

/** A value of a national or boolean item, as the record codec reads it. */
function codedText(
  constant: TextConstant | FigurativeConstant,
  variable: DataItem,
  charset: Charset,
): string {
  const positions = variable.bits?.length ?? variable.size / (variable.coding ? WIDE : 1);
  if (constant.kind === "text")
    return variable.category === "boolean" ? constant.text.padEnd(positions, "0") : constant.text;
  const pattern = constant.coding ? decodeUnits(constant.bytes) : decodeLatin1(constant.bytes, charset);
  return "".padEnd(positions, constant.figurative === "highValue" ? "\uffff" : pattern).trimEnd();
}

/** A constant as a decimal string, such as "-12.50". */
export function decimalText({ value, scale }: NumericConstant): string {
  const digits = String(value < 0n ? -value : value).padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${value < 0n ? "-" : ""}${digits.slice(0, point)}${scale > 0 ? "." : ""}${digits.slice(point)}`;
}
