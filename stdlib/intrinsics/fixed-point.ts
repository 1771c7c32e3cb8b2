import Big from "big.js";
import { partsOf, WORKING_DIGITS } from "./decimal.ts";

const BITS_PER_DIGIT = 10 / 3;
const BITS_STEP = 64;

export function bitLength(value: bigint): number {
  return value.toString(2).length;
}

export function integerSquareRoot(value: bigint): bigint {
  if (value === 0n) return 0n;
  let root = 1n << BigInt(Math.ceil(bitLength(value) / 2));
  for (;;) {
    const next = (root + value / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

/** Real numbers as integers over a power of two, and the series that give their elementary functions. */
export class FixedPoint {
  readonly one: bigint;
  private readonly bits: bigint;
  private knownPi: bigint | undefined;
  private knownLogOfTwo: bigint | undefined;
  private knownLogOfTen: bigint | undefined;

  constructor(bits: number) {
    this.bits = BigInt(bits);
    this.one = 1n << this.bits;
  }

  /** The bits that give WORKING_DIGITS digits after so many are lost to cancellation or magnitude. */
  static bitsFor(lostDigits: number): number {
    return Math.ceil(((WORKING_DIGITS + lostDigits) * BITS_PER_DIGIT) / BITS_STEP) * BITS_STEP;
  }

  from(value: Big): bigint {
    const { coefficient, exponent } = partsOf(value);
    const power = 10n ** BigInt(Math.abs(exponent));
    return exponent < 0 ? (coefficient << this.bits) / power : (coefficient << this.bits) * power;
  }

  toDecimal(value: bigint, powerOfTen = 0n): Big {
    const places = BigInt(Math.floor(Number(this.bits) / BITS_PER_DIGIT));
    return new Big(`${(value * 10n ** places) / this.one}e${powerOfTen - places}`).prec(WORKING_DIGITS);
  }

  times(a: bigint, b: bigint): bigint {
    return (a * b) >> this.bits;
  }

  divide(a: bigint, b: bigint): bigint {
    return (a << this.bits) / b;
  }

  squareRoot(x: bigint): bigint {
    return integerSquareRoot(x << this.bits);
  }

  /** Machin's formula. */
  get pi(): bigint {
    this.knownPi ??= 16n * this.oddSeries(this.one / 5n, -1n) - 4n * this.oddSeries(this.one / 239n, -1n);
    return this.knownPi;
  }

  private get logOfTwo(): bigint {
    this.knownLogOfTwo ??= 2n * this.oddSeries(this.one / 3n, 1n);
    return this.knownLogOfTwo;
  }

  get logOfTen(): bigint {
    this.knownLogOfTen ??= this.log(10n * this.one);
    return this.knownLogOfTen;
  }

  /** x is positive. It is halved or doubled to near 1, where log x = 2 artanh((x − 1) / (x + 1)). */
  log(x: bigint): bigint {
    const doublings = BigInt(bitLength(x + x / 2n) - 1) - this.bits;
    const near = x >> doublings;
    const logOfNear = 2n * this.oddSeries(this.divide(near - this.one, near + this.one), 1n);
    return logOfNear + doublings * this.logOfTwo;
  }

  /** For x of small magnitude. */
  exp(x: bigint): bigint {
    let sum = 0n;
    for (let term = this.one, n = 1n; term !== 0n; n++) {
      sum += term;
      term = this.times(term, x) / n;
    }
    return sum;
  }

  sin(x: bigint): bigint {
    const angle = x % (2n * this.pi);
    const square = this.times(angle, angle);
    let sum = 0n;
    for (let term = angle, n = 2n; term !== 0n; n += 2n) {
      sum += term;
      term = -this.times(term, square) / (n * (n + 1n));
    }
    return sum;
  }

  cos(x: bigint): bigint {
    return this.sin(this.pi / 2n - x);
  }

  /** The angle is halved until the series is quick. */
  atan(x: bigint): bigint {
    if ((x < 0n ? -x : x) < this.one / 8n) return this.oddSeries(x, -1n);
    return 2n * this.atan(this.divide(x, this.one + this.squareRoot(this.one + this.times(x, x))));
  }

  /** x is from −1 to 1. */
  asin(x: bigint): bigint {
    return 2n * this.atan(this.divide(x, this.one + this.squareRoot(this.one - this.times(x, x))));
  }

  /** x ± x³/3 + x⁵/5 ± ...: artanh when the sign is 1, and arctan when it is −1. */
  private oddSeries(x: bigint, sign: 1n | -1n): bigint {
    const ratio = sign * this.times(x, x);
    let sum = 0n;
    for (let power = x, n = 1n; power / n !== 0n; n += 2n) {
      sum += power / n;
      power = this.times(power, ratio);
    }
    return sum;
  }
}
