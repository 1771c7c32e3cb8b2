// Decimals cross between the core and the host as text, through a buffer in the core.

interface DecimalTextKernels {
  decimalTextBuffer(): number;
  popDecimalText(): number;
  pushDecimalText(length: number): void;
}

/** The core keeps no more digits than this, and its buffer holds no more. */
const MAX_TEXT_DIGITS = 320;

/** Past this many zeros, text takes an exponent. */
const MAX_PLAIN_ZEROS = 100;

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** The text of an integer's digits divided by 10^scale, with all the places of that scale. */
export function scaledText(digits: string, scale: number): string {
  if (scale <= 0) return digits === "0" ? digits : digits + "0".repeat(-scale);
  const padded = digits.padStart(scale + 1, "0");
  return `${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}

/** Takes the top decimal off the core's stack, as text such as "-1.25" or "125e-400". */
export function popDecimal(exports: WebAssembly.Exports, bytes: Uint8Array): string | undefined {
  const kernels = exports as unknown as DecimalTextKernels;
  const start = kernels.decimalTextBuffer();
  const text = String.fromCharCode(...bytes.subarray(start, start + kernels.popDecimalText()));
  const parts = /^(-?)0*(\d+)e(-?\d+)$/.exec(text);
  if (!parts) return undefined;
  const [, sign = "", digits = "", exponent] = parts;
  const scale = -Number(exponent);
  const isPlain = Math.max(-scale, scale - digits.length) <= MAX_PLAIN_ZEROS;
  return sign + (isPlain ? scaledText(digits, scale) : `${digits}e${-scale}`);
}

/** Pushes a decimal on the core's stack. Anything but the text of a number is the undefined decimal. */
export function pushDecimal(exports: WebAssembly.Exports, bytes: Uint8Array, text: string | undefined): void {
  const kernels = exports as unknown as DecimalTextKernels;
  const start = kernels.decimalTextBuffer();
  const bounded = boundedText(text ?? "");
  for (let index = 0; index < bounded.length; index++) bytes[start + index] = bounded.charCodeAt(index);
  kernels.pushDecimalText(bounded.length);
}

/** A number in a form that fits the buffer, or else nothing. */
function boundedText(text: string): string {
  const parts = NUMBER.exec(text);
  if (!parts) return "";
  const [, sign, whole = "", fraction = "", exponent = "0"] = parts;
  const digits = (whole + fraction).replace(/^0+(?=\d)/, "");
  const kept = digits.slice(0, MAX_TEXT_DIGITS);
  const power = Number(exponent) - fraction.length + digits.length - kept.length;
  return `${sign}${kept}e${Math.max(Math.min(power, 1e6), -1e6)}`;
}
