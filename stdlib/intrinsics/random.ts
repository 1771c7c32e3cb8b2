import { RANDOM_PLACES } from "../../vm/data/random.ts";

const MODULUS = 2 ** 31 - 1;
const LONG_LAG = 31;
const SHORT_LAG = 3;
const DISCARDED = 310;
const UNIT = 10n ** BigInt(RANDOM_PLACES);

/**
 * The additive generator behind the GNU C library's rand(), so that a seed gives the sequence that it
 * gives in GnuCOBOL on Linux. It is not fit for secrets.
 */
export class RandomSequence {
  private readonly state = new Uint32Array(LONG_LAG);
  private position = 0;

  constructor(seed: number) {
    let word = Math.abs(Math.trunc(seed)) % MODULUS || 1;
    for (let index = 0; index < LONG_LAG; index++) {
      this.state[index] = word;
      word = (word * 16_807) % MODULUS;
    }
    for (let index = 0; index < DISCARDED; index++) this.step();
  }

  /** A fraction from 0 up to, but not including, 1, in units of its last place. */
  next(): bigint {
    return (BigInt(Math.min(this.step(), MODULUS - 1)) * UNIT) / BigInt(MODULUS);
  }

  private step(): number {
    const ahead = (this.position + SHORT_LAG) % LONG_LAG;
    this.state[ahead]! += this.state[this.position]!;
    this.position = (this.position + 1) % LONG_LAG;
    return this.state[ahead]! >>> 1;
  }
}
