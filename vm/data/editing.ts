// The editing rules of PICTURE. The compiler turns a plan into a pattern for the core, and hosts apply it here.

/** A symbol and how often it repeats. "." is the decimal point, "," the separator and "$" the currency. */
export interface SymbolRun {
  readonly symbol: string;
  readonly count: number;
}

export interface EditingOptions {
  readonly decimalPointIsComma?: boolean;
  /** What the currency symbol shows. */
  readonly currency?: string;
  readonly blankWhenZero?: boolean;
}

/** One thing for values that are not negative, and another for those that are. */
export type BySign = readonly [positive: string, negative: string];

/** What a numeric-edited picture does with any value. Its text has one character a byte. */
export interface EditingPlan {
  readonly scale: number;
  readonly signed: boolean;
  /** The position of each digit, most significant first. */
  readonly digitPositions: readonly number[];
  /** The item with every digit zero and nothing suppressed. */
  readonly template: BySign;
  /** Suppression runs from `start` up to the first significant digit, or to `limit` if that comes first. */
  readonly suppression: { readonly start: number; readonly limit: number; readonly fill: string };
  /** What replaces the last suppressed positions. */
  readonly floating: BySign;
  /** Empty if no decimal point is shown. */
  readonly point: string;
  /** How zero is shown. */
  readonly zero: string;
}

const FLOATING_SYMBOLS = ["+", "-", "$"];
const SIGN_SYMBOLS = ["+", "-", "CR", "DB"];
const PICTURE_RUN = /(CR|DB|.)(?:\((\d+)\))?/gu;

/** The runs of a valid picture as written. A symbol that PICTURE does not define is the currency symbol. */
export function runsOfPicture(picture: string, options: EditingOptions = {}): SymbolRun[] {
  const swapped: Record<string, string> = options.decimalPointIsComma ? { ".": ",", ",": "." } : {};
  return [...picture.toUpperCase().matchAll(PICTURE_RUN)].map(([, written = "", count = "1"]) => {
    const symbol = /^(CR|DB|[AX9SVPZ*B0/,.+-])$/.test(written) ? (swapped[written] ?? written) : "$";
    return { symbol, count: Number(count) };
  });
}

function expand(runs: readonly SymbolRun[]): string[] {
  return runs.flatMap(({ symbol, count }) => new Array<string>(count).fill(symbol));
}

/** What a symbol that holds no digit shows. */
function insertionOf(symbol: string, options: EditingOptions): BySign {
  const always = (text: string): BySign => [text, text];
  switch (symbol) {
    case "+":
      return ["+", "-"];
    case "-":
    case "CR":
    case "DB":
      return [" ".repeat(symbol.length), symbol];
    case "$":
      return always(options.currency ?? "$");
    case ".":
      return always(options.decimalPointIsComma ? "," : ".");
    case ",":
      return always(options.decimalPointIsComma ? "." : ",");
    case "B":
      return always(" ");
    case "0":
    case "/":
      return always(symbol);
    default:
      return always("");
  }
}

/** The scale of a picture, and the index of the symbol that its decimal point stands before. */
function locatePoint(
  symbols: readonly string[],
  holdsDigit: readonly boolean[],
): [scale: number, index: number] {
  const placesFrom = (index: number): number =>
    symbols.filter((symbol, at) => at >= index && (holdsDigit[at] || symbol === "P")).length;
  const scaling = symbols.indexOf("P");
  if (scaling > holdsDigit.lastIndexOf(true)) return [-placesFrom(scaling), symbols.length];
  const index = symbols.findIndex((symbol) => symbol === "." || symbol === "V" || symbol === "P");
  return index < 0 ? [0, symbols.length] : [placesFrom(index), index];
}

/** The plan of a valid numeric-edited picture. */
export function planEditing(runs: readonly SymbolRun[], options: EditingOptions = {}): EditingPlan {
  const symbols = expand(runs);
  const floating = FLOATING_SYMBOLS.find((symbol) => symbols.indexOf(symbol) !== symbols.lastIndexOf(symbol));
  const suppresses = (symbol: string): boolean => symbol === "Z" || symbol === "*" || symbol === floating;
  const firstSuppressing = symbols.findIndex(suppresses);
  // The first symbol of a floating string only makes room for what floats.
  const holdsDigit = symbols.map((symbol, index) =>
    symbol === floating ? index !== firstSuppressing : symbol === "9" || suppresses(symbol),
  );
  const shown = symbols.map((symbol, index) => insertionOf(holdsDigit[index] ? "0" : symbol, options));
  const positions = [0];
  for (const [text] of shown) positions.push(positions.at(-1)! + text.length);

  const [scale, pointIndex] = locatePoint(symbols, holdsDigit);
  const limit = positions[symbols.includes("9") ? Math.min(symbols.indexOf("9"), pointIndex) : pointIndex]!;
  const fill = symbols.includes("*") ? "*" : " ";
  const plan: EditingPlan = {
    scale,
    signed: symbols.some((symbol) => SIGN_SYMBOLS.includes(symbol)),
    digitPositions: positions.filter((_, index) => holdsDigit[index]),
    template: [shown.map(([text]) => text).join(""), shown.map(([, text]) => text).join("")],
    suppression: { start: Math.min(positions[firstSuppressing] ?? limit, limit), limit, fill },
    floating: floating ? insertionOf(floating, options) : [fill, fill],
    point: symbols.includes(".") ? insertionOf(".", options)[0] : "",
    zero: "",
  };
  return { ...plan, zero: zeroOf(plan, symbols.includes("9"), options) };
}

function zeroOf(plan: EditingPlan, showsDigit: boolean, options: EditingOptions): string {
  const [template] = plan.template;
  if (showsDigit && !options.blankWhenZero) return render(plan, "", false);
  if (options.blankWhenZero || plan.suppression.fill === " ") return " ".repeat(template.length);
  return Array.from(template, (character) => (character === plan.point ? character : "*")).join("");
}

/** Where suppression ends for a value with that many significant digits. */
export function suppressionEnd(plan: EditingPlan, significant: number): number {
  const { limit } = plan.suppression;
  return Math.min(plan.digitPositions[plan.digitPositions.length - significant] ?? limit, limit);
}

function render(plan: EditingPlan, digits: string, negative: boolean): string {
  const characters = plan.template[negative ? 1 : 0].split("");
  const padded = digits.padStart(plan.digitPositions.length, "0");
  for (const [index, position] of plan.digitPositions.entries()) characters[position] = padded[index]!;
  const { start, fill } = plan.suppression;
  const width = suppressionEnd(plan, digits.length) - start;
  if (width > 0) characters.splice(start, width, plan.floating[negative ? 1 : 0].padStart(width, fill));
  return characters.join("");
}

/** Edits the low-order digits of an integer at the plan's scale. */
export function edit(plan: EditingPlan, value: bigint): string {
  const magnitude = (value < 0n ? -value : value) % 10n ** BigInt(plan.digitPositions.length);
  return magnitude === 0n ? plan.zero : render(plan, magnitude.toString(), value < 0n);
}

/** The integer, at the plan's scale, that edits to this text; undefined if there is none. Spaces are zero. */
export function deEdit(plan: EditingPlan, text: string): bigint | undefined {
  if (text.trim() === "") return 0n;
  const digits = plan.digitPositions.map((position) => text.charAt(position).replace(/\D/, "0"));
  const magnitude = BigInt(digits.join(""));
  if (magnitude === 0n && [true, false].some((negative) => render(plan, "", negative) === text)) return 0n;
  return [magnitude, -magnitude].find((value) => edit(plan, value) === text);
}

/** For each position of an alphanumeric-edited picture, what it inserts, or "" where it takes a character. */
export function planTextEditing(runs: readonly SymbolRun[]): string[] {
  return expand(runs).map((symbol) => insertionOf(symbol, {})[0]);
}

export function editText(insertions: readonly string[], text: string): string {
  let taken = 0;
  return insertions.map((insertion) => insertion || (text[taken++] ?? " ")).join("");
}
