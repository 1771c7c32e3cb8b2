import { ByteWriter } from "../../vm/bytecode/bytes.ts";
import type { External } from "../../vm/bytecode/module.ts";
import { ASCII, decodeLatin1 } from "../../vm/data/charset.ts";
import type { Area, Program } from "../semantics/model/index.ts";

/** Where an area is found at run time. */
export type Placement =
  | { readonly kind: "static"; readonly offset: number; readonly record: { escapes: boolean } }
  | { readonly kind: "external"; readonly index: number }
  /** At an offset from the address that is kept in storage at `base`. */
  | { readonly kind: "based"; readonly base: number; readonly offset: number };

/** The storage that each activation of a RECURSIVE program has to itself. */
export interface Activation {
  readonly base: number;
  size: number;
}

const BASE_SIZE = 4;
const ALIGNMENT = 8;

const aligned = (size: number): number => Math.ceil(size / ALIGNMENT) * ALIGNMENT;

/** Lays out the storage and the constants of a module. */
export class Storage {
  readonly records: { readonly size: number; escapes: boolean }[] = [];
  readonly externals: External[] = [];
  size = 0;
  #nullBase: number | undefined;
  #spareBase: number | undefined;
  readonly #placements = new Map<Area, Placement>();
  readonly #activations = new Map<Program, Activation>();
  readonly #constants = new ByteWriter();
  readonly #constantOffsets = new Map<string, number>();

  /** An area is given its place when it is first asked for. */
  placementOf(area: Area): Placement {
    const placement = this.#placements.get(area) ?? this.#place(area);
    this.#placements.set(area, placement);
    return placement;
  }

  /** Where the address of a LINKAGE or BASED area is kept. */
  baseOf(area: Area): number {
    const placement = this.placementOf(area);
    if (placement.kind !== "based") throw new Error(`${area.name} has no base`);
    return placement.base;
  }

  /** A base that is never set. */
  get nullBase(): number {
    this.#nullBase ??= this.#reserve(BASE_SIZE).offset;
    return this.#nullBase;
  }

  /** A base that turns a pointer into an address. It is used as soon as it is set. */
  get spareBase(): number {
    this.#spareBase ??= this.#reserve(BASE_SIZE).offset;
    return this.#spareBase;
  }

  /** Where an area that has a fixed place is. */
  offsetOf(area: Area): number {
    const placement = this.placementOf(area);
    if (placement.kind !== "static") throw new Error(`${area.name} has no fixed place`);
    return placement.offset;
  }

  activationOf(program: Program): Activation {
    const activation = this.#activations.get(program) ?? { base: this.#reserve(BASE_SIZE).offset, size: 0 };
    this.#activations.set(program, activation);
    return activation;
  }

  /** Notes that the address of something in an area is handed out. */
  letEscape(area: Area): void {
    const placement = this.placementOf(area);
    if (placement.kind === "static") placement.record.escapes = true;
  }

  /** The offset of these bytes among the constants. */
  constant(bytes: Uint8Array): number {
    const key = decodeLatin1(bytes, ASCII);
    if (!this.#constantOffsets.has(key)) {
      this.#constantOffsets.set(key, this.#constants.length);
      this.#constants.bytes(bytes);
    }
    return this.#constantOffsets.get(key)!;
  }

  get constants(): Uint8Array {
    return this.#constants.finish();
  }

  #place({ kind, name, size, program }: Area): Placement {
    if (kind === "linkage") return { kind: "based", base: this.#reserve(BASE_SIZE).offset, offset: 0 };
    if (kind === "external") return { kind, index: this.#externalIndex(name, size) };
    if (kind === "working" || !program.recursive) return this.#reserve(size);
    const activation = this.activationOf(program);
    const offset = activation.size;
    activation.size += aligned(size);
    return { kind: "based", base: activation.base, offset };
  }

  #externalIndex(name: string, size: number): number {
    const known = this.externals.findIndex((external) => external.name === name);
    const index = known < 0 ? this.externals.length : known;
    this.externals[index] = { name, size: Math.max(size, this.externals[index]?.size ?? 0) };
    return index;
  }

  #reserve(size: number): Extract<Placement, { kind: "static" }> {
    const record = { size: aligned(size), escapes: false };
    const offset = this.size;
    this.records.push(record);
    this.size += record.size;
    return { kind: "static", offset, record };
  }
}
