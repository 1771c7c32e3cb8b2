// Runs of 0 to 8 bytes as little-endian words. A run is read in the same pieces as it is written, so that
// the processor can forward a store to the next load.

@inline
export function loadBytes(address: usize, count: i32): u64 {
  if (count === 8) return load<u64>(address);
  let word: u64 = 0;
  if (count & 4) word = <u64>load<u32>(address);
  if (count & 2) word |= <u64>load<u16>(address + (count & 4)) << <u64>((count & 4) * 8);
  if (count & 1) word |= <u64>load<u8>(address + (count & 6)) << <u64>((count & 6) * 8);
  return word;
}

@inline
export function storeBytes(address: usize, word: u64, count: i32): void {
  if (count === 8) {
    store<u64>(address, word);
    return;
  }
  if (count & 4) store<u32>(address, <u32>word);
  if (count & 2) store<u16>(address + (count & 4), <u16>(word >> <u64>((count & 4) * 8)));
  if (count & 1) store<u8>(address + (count & 6), <u8>(word >> <u64>((count & 6) * 8)));
}

@inline
export function reverseFourBytes(word: u32): u32 {
  return rotl<u32>(word & 0xff00ff00, 8) | rotr<u32>(word & 0x00ff00ff, 8);
}

/** Reverses the low `count` bytes of a word, and clears the others. */
@inline
export function reverseBytes(word: u64, count: i32): u64 {
  if (count === 1) return word & 0xff;
  if (count === 2) return ((word & 0xff) << 8) | ((word >> 8) & 0xff);
  const high = <u64>reverseFourBytes(<u32>word);
  if (count <= 4) return high >> <u64>(32 - count * 8);
  return ((high << 32) | <u64>reverseFourBytes(<u32>(word >> 32))) >> <u64>(64 - count * 8);
}
