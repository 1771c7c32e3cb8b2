/** What follows an opcode in the instruction stream. */
export type OperandKind =
  | "count" // an unsigned 31-bit number
  | "integer" // a signed 64-bit number
  | "format" // a numeric format word
  | "rounding" // an index into ROUNDING_MODES
  | "target" // an instruction
  | "targets" // a list of instructions
  | "storage" // an offset into the module's storage
  | "constant" // an offset into the module's constants
  | "external" // an index into the module's EXTERNAL items
  | "name" // an index into the module's names
  | "service"; // an index into the module's services

/** What an instruction takes from the stacks or leaves on them. */
export type ValueKind =
  | "integer" // 64 bits, at a scale that the compiler knows
  | "length" // an integer that fits 32 bits: a size, a position, a count, a flag
  | "float"
  | "address"
  | "source" // an address and a length, of bytes that are read
  | "target" // an address and a length, of bytes that may be read and written
  | "decimal"; // a number of any size and scale, on a stack of its own

/** Where control goes after an instruction, if not simply to the next one. */
export type Flow =
  | "branch" // to the target or the next; the stacks are empty by then
  | "guard" // to the next, or to the target with the stacks emptied
  | "transfer" // elsewhere, and later to the next; the stacks are empty by then
  | "end"; // never to the next; the stacks are empty by then

export interface OpcodeDefinition {
  /** The number in `.cbo` files. Once released, a code keeps its meaning. */
  readonly code: number;
  readonly operands?: readonly OperandKind[];
  /** Deepest first. */
  readonly pops?: readonly ValueKind[];
  readonly pushes?: readonly ValueKind[];
  readonly flow?: Flow;
  /** Words that the linker adds after the operands, for the machine to keep notes in. */
  readonly state?: number;
  /**
   * Both tiers carry the instruction out by calling the core's function of the same name, in camel case.
   * It receives what is popped and then the operands: an integer as i64, a float as f64, all else as 32
   * bits, and decimals not at all. It returns what is pushed, of which there is one at most.
   *
   * A kernel cannot fail, and touches no storage but that of its `source` and `target` values, or of an
   * `address` value for the size of its `format` operand, which it reads or writes as `access` says.
   * It may keep a `source` for a later kernel of the same statement to read.
   */
  readonly kernel?: true;
  readonly access?: "read" | "write";
  readonly doc: string;
}

export type OpcodeGroup = Readonly<Record<string, OpcodeDefinition>>;
