// The `.cbo` file: a header, then the module as `moduleSchema` describes it.

import { LAYOUT_CATEGORIES, type Layout, type LayoutCondition, type LayoutOccurs } from "../data/layout.ts";
import { CODINGS } from "../data/national.ts";
import { BytecodeError } from "../errors.ts";
import { ByteReader, malformed } from "./bytes.ts";
import { crc32 } from "./checksum.ts";
import { codeSchema } from "./code-schema.ts";
import { expand } from "./compression.ts";
import {
  type BuildOptions,
  type External,
  type Handler,
  type Module,
  type NamedInstruction,
  type Passing,
  PROGRAM_ROLES,
  type Program,
  SERVICE_PARAMETERS,
  SERVICE_RESULTS,
  type ServiceDeclaration,
  type StorageRecord,
  type Symbols,
} from "./module.ts";
import { bytes, flag, list, oneOf, optional, recursive, signed, struct, text, unsigned } from "./schema.ts";
import { verify } from "./verifier.ts";

export const FORMAT_VERSION = 1;

export const MAGIC = [0x89, 0x43, 0x42, 0x4f];

/** Offsets of little-endian fields. The length and the CRC-32 are those of what follows the header. */
export const Header = { version: 4, isCompressed: 5, length: 6, checksum: 10, size: 14 } as const;

/** Level numbers end at 49. */
const MAX_LAYOUT_DEPTH = 50;

const layoutSchema = recursive<Layout>(MAX_LAYOUT_DEPTH, (child) =>
  struct<Layout>({
    name: text,
    category: oneOf(LAYOUT_CATEGORIES),
    offset: unsigned,
    size: unsigned,
    format: signed,
    picture: text,
    justified: flag,
    dynamicLength: optional(flag),
    coding: optional(oneOf(CODINGS)),
    bits: optional(struct({ offset: unsigned, length: unsigned })),
    redefines: flag,
    occurs: optional(struct<LayoutOccurs>({ min: unsigned, max: unsigned, dependingOn: list(text) })),
    conditions: list(
      struct<LayoutCondition>({ name: text, ranges: list(struct({ from: text, through: text })) }),
    ),
    children: list(child),
  }),
);

const namedInstructions = list(struct<NamedInstruction>({ at: unsigned, name: text }));

export const moduleSchema = struct<Module>({
  options: struct<BuildOptions>({
    compilerVersion: text,
    dialect: text,
    charset: text,
    encoding: text,
    binaryLittleEndian: flag,
    pointerSize: unsigned,
    boundsChecks: flag,
  }),
  programs: list(
    struct<Program>({
      name: text,
      role: oneOf(PROGRAM_ROLES),
      container: optional(unsigned),
      common: flag,
      recursive: flag,
      entry: unsigned,
      cancel: unsigned,
      parameters: list(layoutSchema),
      passing: list(struct<Passing>({ byValue: flag, optional: flag, anyLength: flag })),
      result: optional(struct({ offset: unsigned, layout: layoutSchema })),
    }),
  ),
  code: codeSchema,
  handlers: list(struct<Handler>({ start: unsigned, end: unsigned, target: unsigned })),
  constants: bytes,
  records: list(struct<StorageRecord>({ size: unsigned, escapes: flag })),
  externals: list(struct<External>({ name: text, size: unsigned })),
  services: list(
    struct<ServiceDeclaration>({
      library: text,
      name: text,
      pops: list(oneOf(SERVICE_PARAMETERS)),
      pushes: list(oneOf(SERVICE_RESULTS)),
    }),
  ),
  names: list(text),
  symbols: optional(
    struct<Symbols>({
      files: list(text),
      lines: list(struct({ at: unsigned, file: unsigned, line: unsigned })),
      procedures: namedInstructions,
      items: namedInstructions,
    }),
  ),
});

export function isBytecode(file: Uint8Array): boolean {
  return MAGIC.every((byte, index) => file[index] === byte);
}

/** Reads and verifies a `.cbo`. Throws a `BytecodeError` that says what is wrong with it. */
export function readModule(file: Uint8Array): Module {
  const reader = new ByteReader(bodyOf(file));
  const module = moduleSchema.read(reader);
  if (reader.remaining > 0) throw malformed("there is more after the module");
  verify(module);
  return module;
}

/** The encoded module of a file whose header is right. */
export function bodyOf(file: Uint8Array): Uint8Array {
  const startsWell = MAGIC.every((byte, index) => index >= file.length || file[index] === byte);
  if (!startsWell) throw new BytecodeError("this is not a .cbo file: it does not start as one does");
  if (file.length < Header.size) throw new BytecodeError("the .cbo is truncated: it ends within its header");

  const header = new DataView(file.buffer, file.byteOffset, Header.size);
  const version = header.getUint8(Header.version);
  if (version > FORMAT_VERSION) {
    throw new BytecodeError(
      `the .cbo is newer than this cbo: its format is version ${version}, and this reads up to ${FORMAT_VERSION}`,
    );
  }
  const expected = Header.size + header.getUint32(Header.length, true);
  if (file.length !== expected) {
    const state = file.length < expected ? "truncated" : "damaged";
    throw new BytecodeError(`the .cbo is ${state}: it has ${file.length} bytes, and should have ${expected}`);
  }
  const body = file.subarray(Header.size);
  const isCompressed = header.getUint8(Header.isCompressed);
  if (version === 0 || isCompressed > 1 || crc32(body) !== header.getUint32(Header.checksum, true)) {
    throw new BytecodeError("the .cbo is damaged: its header does not match its content");
  }
  return isCompressed ? expand(body) : body;
}
