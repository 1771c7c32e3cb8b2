import { CONTROL_BLOCK_SIZE } from "../generated/files";
import { Region, Register } from "../generated/machine";

export const LINE_FEED: u8 = 0x0a;
export const CARRIAGE_RETURN: u8 = 0x0d;

/** A program can overwrite a control block, so its addresses are trusted only as far as a pointer is. */
@inline
export function isLent(blockSize: i32, cursor: usize, limit: usize): bool {
  return (
    blockSize >= CONTROL_BLOCK_SIZE &&
    cursor < limit &&
    cursor >= load<usize>(Register.storageStart) &&
    limit <= load<usize>(Register.storageEnd)
  );
}

@inline
export function space(): u8 {
  return load<u8>(Region.fromLatin1 + 0x20);
}
