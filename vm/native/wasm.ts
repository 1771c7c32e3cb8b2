// The little of Wasm's binary format that the native tier writes.

export const I32 = 0x7f;
export const I64 = 0x7e;
export const F64 = 0x7c;
export const V128 = 0x7b;
export type ValueType = typeof I32 | typeof I64 | typeof F64 | typeof V128;

export const Wasm = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  br: 0x0c,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  i32Load: 0x28,
  i64Load: 0x29,
  i64Load8U: 0x31,
  i64Load16U: 0x33,
  i64Load32U: 0x35,
  i32Store: 0x36,
  i64Store: 0x37,
  f64Store: 0x39,
  i64Store8: 0x3c,
  i64Store16: 0x3d,
  i64Store32: 0x3e,
  i32Const: 0x41,
  i64Const: 0x42,
  i32Eqz: 0x45,
  i32Eq: 0x46,
  i32Ne: 0x47,
  i32LtS: 0x48,
  i32LeS: 0x4c,
  i32GeS: 0x4e,
  i64Eqz: 0x50,
  i64Eq: 0x51,
  i64Ne: 0x52,
  i64LtS: 0x53,
  i64LtU: 0x54,
  i64GtS: 0x55,
  i64GtU: 0x56,
  i64LeS: 0x57,
  i64GeS: 0x59,
  i64GeU: 0x5a,
  i32Add: 0x6a,
  i32Sub: 0x6b,
  i32Mul: 0x6c,
  i32And: 0x71,
  i32Or: 0x72,
  i64Add: 0x7c,
  i64Sub: 0x7d,
  i64Mul: 0x7e,
  i64DivS: 0x7f,
  i64DivU: 0x80,
  i64RemS: 0x81,
  i64RemU: 0x82,
  f64Neg: 0x9a,
  f64Add: 0xa0,
  f64Sub: 0xa1,
  f64Mul: 0xa2,
  f64Div: 0xa3,
  i32WrapI64: 0xa7,
  i64ExtendI32S: 0xac,
  i64ExtendI32U: 0xad,
  f64ConvertI32S: 0xb7,
  simd: 0xfd,
} as const;

/** Opcodes that follow the prefix `Wasm.simd`. */
export const Simd = { load: 0x00, store: 0x0b, splatI64: 0x12 } as const;

/** The kernels whose compiled bodies are copied into native code. They must be leaf functions. */
export const SPLICED_KERNELS = [
  "loadZoned",
  "loadPacked",
  "loadBinary",
  "loadFloat",
  "storeZoned",
  "storePacked",
  "storeBinary",
  "storeFloat",
  "divideRounded",
  "modulo",
  "addOverflows",
  "subtractOverflows",
  "multiplyMayOverflow",
] as const;

/** A compiled function body, with the index of a local left out between each piece and the next. */
export interface Splice {
  readonly parameters: readonly ValueType[];
  readonly result?: ValueType | undefined;
  readonly locals: readonly ValueType[];
  readonly pieces: readonly (readonly number[])[];
  readonly localIndices: readonly number[];
}
