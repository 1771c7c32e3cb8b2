// Integer operations that Wasm lacks. The native tier splices these in, so they must stay leaf functions.
// Checked results keep clear of −2^63, which can be neither negated nor divided by −1.

@inline
export function addOverflows(a: i64, b: i64): bool {
  const sum = a + b;
  return ((a ^ sum) & (b ^ sum)) < 0 || sum === i64.MIN_VALUE;
}

@inline
export function subtractOverflows(a: i64, b: i64): bool {
  const difference = a - b;
  return ((a ^ b) & (a ^ difference)) < 0 || difference === i64.MIN_VALUE;
}

/** False only if the product has 63 bits at most. */
@inline
export function multiplyMayOverflow(a: i64, b: i64): bool {
  return clz(abs(a)) + clz(abs(b)) < 65;
}

@inline
export function modulo(a: i64, b: i64): i64 {
  const remainder = a % b;
  return remainder !== 0 && (remainder ^ b) < 0 ? remainder + b : remainder;
}
