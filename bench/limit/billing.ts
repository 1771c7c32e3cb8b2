// The arithmetic of the billing workload in AssemblyScript on native integers, with no editing.

const CALLS = 2_000_000;

/** Gives the sum of the charges, in cents. */
export function rateCalls(): i64 {
  let seed: i64 = 20_011;
  let total: i64 = 0;
  for (let call = 0; call < CALLS; call++) {
    seed = (seed * 48_271) % 2_147_483_647;
    const duration = seed % 7200;
    const isDistant = duration >= 3000;
    const price = (duration * (isDistant ? 894 : 130) + 500) / 1000;
    total += price + (price * 675) / 10_000;
    if (isDistant) total += (price * 341) / 10_000;
  }
  return total;
}
