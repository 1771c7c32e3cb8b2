// Random arithmetic statements, each with what it must display.

import fc from "fast-check";
import { between, storedIntegers } from "./arbitraries.ts";
import { Big, fits, quotient, rounded, scaled, stored } from "./oracle.ts";

const ONE = new Big(1);
const ZONED_USAGES = ["", "SIGN LEADING", "SIGN LEADING SEPARATE", "SIGN TRAILING SEPARATE"];
const USAGES = [...ZONED_USAGES, "", "COMP-3", "COMP-3", "COMP-3", "COMP", "COMP", "COMP-5"];

function digitsPicture(digits, scale) {
  if (scale < 0) return `9(${digits})P(${-scale})`;
  if (scale > digits) return `VP(${scale - digits})9(${digits})`;
  return (digits > scale ? `9(${digits - scale})` : "") + (scale > 0 ? `V9(${scale})` : "");
}

function declare({ usage, digits: wanted, places, signed }) {
  const digits = usage === "COMP-5" ? Math.min(wanted, 18) : wanted;
  const scale = Math.max(Math.min(places, digits + 3, 38), digits - 38);
  const size = digits <= 2 ? 1 : digits <= 4 ? 2 : digits <= 9 ? 4 : 8;
  const format = {
    digits,
    scale,
    size,
    signed: signed || usage.startsWith("SIGN"),
    fullRange: usage === "COMP-5",
  };
  return { format, clauses: `PIC ${format.signed ? "S" : ""}${digitsPicture(digits, scale)} ${usage}` };
}

const declarations = fc
  .record({
    usage: fc.constantFrom(...USAGES),
    digits: fc.oneof(between(1, 5), between(5, 12), between(15, 20), between(1, 38)),
    places: fc.oneof(fc.constant(0), between(0, 4), between(0, 4), between(-3, 12), between(0, 38)),
    signed: fc.constantFrom(true, true, false),
  })
  .map(declare);

const variables = declarations.chain((declaration) =>
  storedIntegers(declaration.format).map((integer) => ({
    ...declaration,
    value: scaled(integer, declaration.format.scale),
  })),
);

const roundings = fc.constantFrom(
  ...Array(3).fill({ phrase: "", mode: "truncation" }),
  ...Array(3).fill({ phrase: "ROUNDED", mode: "nearestAwayFromZero" }),
  ...[
    "truncation",
    "nearestAwayFromZero",
    "nearestEven",
    "nearestTowardZero",
    "awayFromZero",
    "towardGreater",
    "towardLesser",
    "prohibited",
  ].map((mode) => ({ phrase: `ROUNDED MODE ${mode.replace(/[A-Z]/g, "-$&").toUpperCase()}`, mode })),
);

/** A statement's world: three operands, two receiving items, and the choices that shape it. */
export const scenes = fc.record({
  operands: fc.array(
    fc.record({ variable: variables, isLiteral: fc.constantFrom(false, false, false, true) }),
    {
      minLength: 3,
      maxLength: 3,
    },
  ),
  receivers: fc.array(fc.record({ variable: variables, rounding: roundings }), {
    minLength: 2,
    maxLength: 2,
  }),
  receiverCount: fc.constantFrom(1, 1, 2),
  hasSizeError: fc.boolean(),
  form: between(0, 9999),
});

/** Each form gives its text up to the receiving items, and their result as a numerator and a denominator. */
const FORMS = [
  ({ a, b }) => [`ADD ${a} ${b} TO`, (old) => [old.plus(a.value).plus(b.value)]],
  ({ a }) => [`ADD ${a} TO`, (old) => [old.plus(a.value)]],
  ({ a, b }) => [`ADD ${a} TO ${b} GIVING`, () => [a.value.plus(b.value)]],
  ({ a }) => [`SUBTRACT ${a} FROM`, (old) => [old.minus(a.value)]],
  ({ a, b, c }) => [`SUBTRACT ${a} ${b} FROM ${c} GIVING`, () => [c.value.minus(a.value).minus(b.value)]],
  ({ a }) => [`MULTIPLY ${a} BY`, (old) => [old.times(a.value)]],
  ({ a, b }) => [`MULTIPLY ${a} BY ${b} GIVING`, () => [a.value.times(b.value)]],
  ({ a }) => [`DIVIDE ${a} INTO`, (old) => [old, a.value]],
  ({ a, b }) => [`DIVIDE ${a} BY ${b} GIVING`, () => [a.value, b.value]],
  ({ a }) => ["COMPUTE", () => [a.value], `= ${a}`],
  ({ a, b, c }) => ["COMPUTE", () => [a.value.times(b.value).minus(c.value)], `= ${a} * ${b} - ${c}`],
  ({ a, b, c }) => [
    "COMPUTE",
    () => [a.value.minus(b.value).times(c.value).neg()],
    `= - (${a} - ${b}) * ${c}`,
  ],
  ({ a, b, c }) => ["COMPUTE", () => [a.value.times(b.value), c.value], `= ${a} * ${b} / ${c}`],
  ({ a, b, c }) => ["COMPUTE", () => [a.value, b.value.plus(c.value)], `= ${a} / (${b} + ${c})`],
  ({ a, b }) => ["COMPUTE", () => [a.value.pow(2).plus(b.value.pow(3))], `= (${a}) ** 2 + (${b}) ** 3`],
  ({ a, b, c }) => ["COMPUTE", () => [a.value.plus(intermediate(b, c)), ONE], `= ${a} + ${b} / ${c}`, c],
  ({ a, b, c }) => ["COMPUTE", () => [a.value.minus(intermediate(b, c)), ONE], `= ${a} - ${b} / ${c}`, c],
  ({ a, b, c }) => ["COMPUTE", () => [intermediate(a, b).times(c.value), ONE], `= ${a} / ${b} * ${c}`, b],
];

function intermediate(dividend, divisor) {
  const places = 38 + Math.max(dividend.scale - divisor.scale, 0);
  return quotient(dividend.value, divisor.value, places, "truncation");
}

/** What a receiving item holds afterwards, and whether there was a size error. */
function receive({ format, value: old }, mode, [numerator, denominator = ONE], hasSizeError) {
  if (denominator.eq(0)) return { value: old, failed: true };
  const result = quotient(numerator, denominator, format.scale, mode === "prohibited" ? "truncation" : mode);
  if (mode === "prohibited" && !result.times(denominator).eq(numerator)) return { value: old, failed: true };
  const failed = !fits(result, format);
  return { value: failed && hasSizeError ? old : scaled(stored(result, format), format.scale), failed };
}

function arithmetic(names, receivers, { form, hasSizeError }) {
  const [head, result, tail = "", divisor] = FORMS[form % FORMS.length](names);
  const outcomes = receivers.map((receiver) => {
    const fraction = divisor?.value.eq(0) ? [ONE, divisor.value] : result(receiver.value);
    return receive(receiver, receiver.rounding.mode, fraction, hasSizeError);
  });
  const targets = receivers.map((receiver) => `${receiver} ${receiver.rounding.phrase}`).join(" ");
  return { text: `${head} ${targets} ${tail}`, outcomes, hasSizeError };
}

function division({ a, b }, [first, second], { hasSizeError }) {
  const rounding = first.rounding.mode === "prohibited" ? { phrase: "", mode: "truncation" } : first.rounding;
  const outcome = receive(first, rounding.mode, [a.value, b.value], hasSizeError);
  let remainder = { value: second.value, failed: true };
  if (!b.value.eq(0) && !(outcome.failed && hasSizeError)) {
    const truncated = quotient(a.value, b.value, first.format.scale, "truncation");
    remainder = receive(second, "truncation", [a.value.minus(truncated.times(b.value))], hasSizeError);
  }
  const text = `DIVIDE ${b} INTO ${a} GIVING ${first} ${rounding.phrase} REMAINDER ${second}`;
  return { text, outcomes: [outcome, remainder], hasSizeError };
}

function move({ a }, receivers) {
  const outcomes = receivers.map(({ format }) => ({ value: scaled(stored(a.value, format), format.scale) }));
  return { text: `MOVE ${a} TO ${receivers.join(" ")}`, outcomes };
}

/** Compares an operand with another, and a sum with an item that was moved one of its terms. */
function comparison({ a, b, c }, [receiver], { form }) {
  const [left, value] =
    form % 2 ? [a, a.value] : [`${a} * ${b} + ${c}`, a.value.times(b.value).plus(c.value)];
  const moved = scaled(stored(rounded(value, 38, "truncation"), receiver.format), receiver.format.scale);
  const relation = (right) =>
    `IF ${left} < ${right} DISPLAY "-1" END-IF IF ${left} = ${right} DISPLAY "0" END-IF ` +
    `IF ${left} > ${right} DISPLAY "1" END-IF`;
  return {
    text: `${relation(receiver)}\nCOMPUTE ${receiver} = ${left}\n${relation(receiver)}`,
    displayed: [value.cmp(receiver.value), value.cmp(moved)].map(String),
    outcomes: [{ value: moved }],
  };
}

export const KINDS = { arithmetic, division, move, comparison };

const literal = (value) => value.toFixed().replace(/^(-?)0\./, "$1.");

/** The data entries and statements of one case, and the lines that it displays. */
export function buildCase(kind, scene, number) {
  const data = [];
  const setup = [];
  const name = (variable, prefix) => {
    const text = `${prefix}-${number}`;
    data.push(`01 ${text} ${variable.clauses}.`);
    setup.push(`MOVE ${literal(variable.value)} TO ${text}`);
    return { ...variable, scale: variable.format.scale, toString: () => text };
  };
  const [a, b, c] = scene.operands.map(({ variable, isLiteral }, index) => {
    if (!isLiteral) return name(variable, "ABC"[index]);
    const text = literal(variable.value);
    return { value: variable.value, scale: text.split(".")[1]?.length ?? 0, toString: () => text };
  });
  const receivers = scene.receivers
    .slice(0, kind === division ? 2 : scene.receiverCount)
    .map(({ variable, rounding }, index) => ({ ...name(variable, "XY"[index]), rounding }));

  const { text, outcomes, hasSizeError, displayed = [] } = kind({ a, b, c }, receivers, scene);
  const statements = [...setup, text];
  if (hasSizeError) {
    statements.push('ON SIZE ERROR DISPLAY "size error" NOT ON SIZE ERROR DISPLAY "fits"');
    displayed.push(outcomes.some((outcome) => outcome.failed) ? "size error" : "fits");
  }
  statements.push(".");
  for (const [index, { value }] of outcomes.entries()) {
    const receiver = receivers[index];
    const { scale, fullRange } = receiver.format;
    const digits = fullRange ? 20 : receiver.format.digits;
    data.push(
      `01 SHOWN-${receiver}. 05 COPY-${receiver} PIC S${digitsPicture(digits, scale)} SIGN LEADING SEPARATE.`,
    );
    statements.push(`MOVE ${receiver} TO COPY-${receiver} DISPLAY SHOWN-${receiver}.`);
    displayed.push(
      (value.lt(0) ? "-" : "+") + value.abs().times(`1e${scale}`).toFixed().padStart(digits, "0"),
    );
  }
  return { data, statements, displayed };
}
