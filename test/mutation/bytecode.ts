// Edits to a `.cbo`. Most come with a right checksum, as they would from a faulty or hostile writer.

import { bodyOf, readModule } from "../../vm/bytecode/file.ts";
import { compress, sealed, writeModule } from "../../vm/bytecode/writing.ts";
import type { Random } from "./random.ts";

const EDGES = [0, 1, 2, 8, 19, 39, 127, 255, 256, 65_535, 2 ** 20, 2 ** 30, 2 ** 31 - 1];

function mutateBytes(bytes: Uint8Array, random: Random): Uint8Array {
  const mutated = [...bytes];
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(mutated.length);
    if (random.oneIn(2)) mutated[at] ^= 1 << random.below(8);
    else if (!random.oneIn(4)) mutated[at] = random.pick([0, 1, 0x7f, 0xff, random.below(256)]);
    else mutated.splice(at, random.below(3), ...bytes.subarray(at + 8, at + 8 + random.below(3)));
  }
  return Uint8Array.from(mutated);
}

/** Changes that the reader's decoding lets through, which leaves them to the verifier and the machine. */
function mutateModule(file: Uint8Array, random: Random): Uint8Array {
  const module = readModule(file);
  const code = [...module.code];
  const at = random.below(code.length);
  const { opcode, operands } = code[at];
  if (random.oneIn(5)) return writeModule({ ...module, constants: mutateBytes(module.constants, random) });
  if (operands.length === 0 || random.oneIn(3)) {
    const alike = code.filter((other) => String(other.opcode.pops) === String(opcode.pops));
    code[at] = random.pick(alike);
  } else {
    const position = random.below(operands.length);
    const operand = operands[position];
    const flipped = (Number(operand) ^ (1 << random.below(31))) | 0;
    const value = random.oneIn(2) ? random.pick(EDGES) : flipped;
    const changed =
      typeof operand === "bigint" ? BigInt(value) * random.pick([1n, 1n, -1n, 2n ** 32n]) : value;
    code[at] = { opcode, operands: operands.with(position, changed) };
  }
  return writeModule({ ...module, code });
}

function withBadDeflation(file: Uint8Array, random: Random): Uint8Array {
  const isCompressed = 5;
  return sealed(mutateBytes(compress(bodyOf(file)), random)).with(isCompressed, 1);
}

export function mutateBytecode(file: Uint8Array, random: Random): Uint8Array {
  if (random.oneIn(20)) return mutateBytes(file, random);
  if (random.oneIn(20)) return withBadDeflation(file, random);
  return random.oneIn(2) ? mutateModule(file, random) : sealed(mutateBytes(bodyOf(file), random));
}
