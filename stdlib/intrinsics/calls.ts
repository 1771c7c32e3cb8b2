// How values pass between the functions and the program that calls them.

import Big from "big.js";
import { decodeLatin1 } from "../../vm/data/charset.ts";
import { popDecimal } from "../../vm/data/decimal-text.ts";
import type { RunContext, ServiceCall } from "../../vm/host.ts";

export function decimalArgument(call: ServiceCall, position: number): Big | undefined {
  const text = call.decimal(position);
  return text === undefined ? undefined : new Big(text);
}

/** A function gives zero for an argument outside its domain, as in GnuCOBOL. */
export function decimalResult(value: Big | undefined): string {
  return value?.toExponential() ?? "0";
}

export function textArgument(call: ServiceCall, position: number, { charset }: RunContext): string {
  return decodeLatin1(call.bytes(position), charset);
}

type DateKernel = "integerOfDate" | "integerOfDay" | "dateOfInteger" | "dayOfInteger";

type Kernels = Record<DateKernel, (value: bigint) => bigint> & {
  loadDecimal(address: number, format: number): void;
};

/** The core's kernels, so that stored numbers and the calendar have one definition. */
export class Core {
  private readonly kernels: Kernels;

  constructor(private readonly context: RunContext) {
    this.kernels = context.kernels as Kernels;
  }

  loadNumber(address: number, format: number): Big | undefined {
    this.kernels.loadDecimal(address, format);
    const text = popDecimal(this.context.kernels, this.context.memory.bytes);
    return text === undefined ? undefined : new Big(text);
  }

  convertDate(kernel: DateKernel, value: number): number {
    return Number(this.kernels[kernel](BigInt(value)));
  }
}
