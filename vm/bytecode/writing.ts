// Writing a `.cbo` is apart from reading one, so that a runtime carries no deflater.

import { deflateRaw } from "pako";
import { ByteWriter } from "./bytes.ts";
import { crc32 } from "./checksum.ts";
import { dictionary } from "./compression.ts";
import { FORMAT_VERSION, Header, MAGIC, moduleSchema } from "./file.ts";
import type { Module } from "./module.ts";

export function writeModule(module: Module): Uint8Array {
  const writer = new ByteWriter();
  moduleSchema.write(writer, module);
  return sealed(writer.finish(), module.symbols === undefined);
}

/** The file that holds an encoded module. */
export function sealed(body: Uint8Array, isCompressed = false): Uint8Array {
  const content = isCompressed ? compress(body) : body;
  const file = new ByteWriter().bytes(new Uint8Array(Header.size)).bytes(content).finish();
  const header = new DataView(file.buffer);
  file.set(MAGIC);
  header.setUint8(Header.version, FORMAT_VERSION);
  header.setUint8(Header.isCompressed, Number(isCompressed));
  header.setUint32(Header.length, file.length - Header.size, true);
  header.setUint32(Header.checksum, crc32(file.subarray(Header.size)), true);
  return file;
}

export function compress(body: Uint8Array): Uint8Array {
  return deflateRaw(body, { level: 9, dictionary: dictionary() });
}
