import fc from "fast-check";
import { storedRange } from "../../vm/data/format.ts";

/** NUMBERS_SEED and NUMBERS_EFFORT give a different and a longer run. */
export const SEED = Number(process.env.NUMBERS_SEED ?? 1);
export const EFFORT = Number(process.env.NUMBERS_EFFORT ?? 1);

export function holds(...propertyArguments) {
  fc.assert(fc.property(...propertyArguments), { seed: SEED, numRuns: 1500 * EFFORT });
}

export const between = (min, max) => fc.noBias(fc.integer({ min, max }));

/** Digits with long runs of 0 and 9 and with halves, where carries and rounding go wrong. */
export function digitStrings(most) {
  const run = fc.oneof(
    fc.noBias(fc.bigInt({ min: 0n, max: 10n ** 12n })).map(String),
    fc.tuple(fc.constantFrom("0", "9"), between(1, 20)).map(([digit, count]) => digit.repeat(count)),
    fc.constantFrom("1", "5", "4", "2"),
  );
  return fc
    .tuple(fc.array(run, { minLength: 1, maxLength: Math.ceil(most / 5), size: "max" }), between(1, most))
    .map(([runs, count]) => runs.join("").slice(0, count));
}

export function integers(mostDigits) {
  return fc.tuple(fc.constantFrom("", "-"), digitStrings(mostDigits)).map((parts) => BigInt(parts.join("")));
}

export function decimalTexts(mostDigits, mostPlaces = 40) {
  return fc.tuple(integers(mostDigits), between(-mostPlaces, 10)).map((parts) => parts.join("e"));
}

const BINARY_DIGITS = [2, 4, 6, 9, 11, 14, 16, 18, 21, 23, 26, 28, 31, 33, 35, 38];

export function formats(mostDigits) {
  const common = { digits: between(1, mostDigits), scale: between(-5, mostDigits + 3), signed: fc.boolean() };
  const zoned = fc.record({ ...common, leading: fc.boolean(), separate: fc.boolean() }).map((choice) => {
    const signSeparate = choice.signed && choice.separate;
    const size = choice.digits + Number(signSeparate);
    return { ...choice, usage: "zoned", size, signSeparate, signLeading: choice.signed && choice.leading };
  });
  const packed = fc.record({ ...common, signless: fc.boolean() }).map((choice) => {
    const signless = choice.signless && !choice.signed;
    return { ...choice, usage: "packed", signless, size: Math.ceil((choice.digits + Number(!signless)) / 2) };
  });
  const binary = fc
    .record({
      ...common,
      size: between(1, mostDigits > 18 ? 16 : 8),
      littleEndian: fc.boolean(),
      fullRange: fc.boolean(),
    })
    .map((choice) => ({
      ...choice,
      usage: "binary",
      digits: Math.min(choice.digits, BINARY_DIGITS[choice.size - 1]),
    }));
  return fc.oneof(zoned, packed, binary);
}

/** Integers that an item can store, its extremes among them. */
export function storedIntegers(format) {
  const [min, max] = storedRange(format);
  const within = integers(format.digits).map((value) => (format.signed || value > 0n ? value : -value));
  return fc.oneof(within, within, fc.noBias(fc.bigInt({ min, max })), fc.constantFrom(min, max, 0n, 1n));
}

export const items = (mostDigits) =>
  formats(mostDigits).chain((format) =>
    fc.record({ format: fc.constant(format), value: storedIntegers(format) }),
  );

/** Valid numeric-edited pictures. */
export function editedPictures(mostDigits, insertions = [",", ",", "B", "0", "/"]) {
  const half = Math.floor(mostDigits / 2);
  return fc
    .record({
      suppressing: fc.constantFrom("9", "Z", "*", "$", "+", "-"),
      suppressed: between(1, half),
      nines: fc.oneof(between(0, 2), between(0, half >> 1)),
      point: fc.constantFrom("", ".", ".", "V", "P"),
      places: fc.oneof(between(1, 2), between(1, half >> 1)),
      suppressesPlaces: fc.boolean(),
      currency: fc.boolean(),
      sign: fc.constantFrom("", "+?", "-?", "?+", "?-", "?CR", "?DB"),
      gaps: fc.array(fc.option(fc.constantFrom(...insertions), { freq: 2, nil: "" }), {
        minLength: 5,
        maxLength: 5,
      }),
    })
    .map(editedPicture);
}

function editedPicture({
  suppressing,
  suppressed,
  nines,
  point,
  places,
  suppressesPlaces,
  currency,
  sign,
  gaps,
}) {
  const floats = "$+-".includes(suppressing);
  const whole = suppressing.repeat(suppressed + Number(floats)) + "9".repeat(nines);
  const spaced = [...whole]
    .map((symbol, index) => (index % 3 === 2 ? gaps[index % 5] : "") + symbol)
    .join("");
  const placeSymbol = nines === 0 && suppressesPlaces ? suppressing : "9";
  const fraction = { "": "", P: "P".repeat(places) }[point] ?? point + placeSymbol.repeat(places);
  const unsigned = (currency && !floats ? "$" : "") + spaced + fraction;
  const picture = "+-".includes(suppressing) ? unsigned : (sign || "?").replace("?", () => unsigned);
  return /^[9VP]+$/.test(picture) ? `+${picture}` : picture;
}
