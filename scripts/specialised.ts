// Has asc compile a kernel once for each common value of its last parameter, which folds most of it away.

import { ROUNDING_MODES } from "../vm/bytecode/machine.ts";
import { FORMAT_FIELDS } from "../vm/data/format.ts";
import { commonFormats, conversionKernel, specialisedName, storageWord } from "../vm/native/splices.ts";

interface Specialised {
  readonly kernel: string;
  readonly constant: number;
  readonly parameters: Readonly<Record<string, string>>;
  readonly result: string;
}

/** By the names that they are exported under. */
export function specialisedKernels(): Map<string, Specialised> {
  const conversions = commonFormats().flatMap((format): Specialised[] => {
    const constant = storageWord(format);
    const value = format.usage === "float" ? "f64" : "i64";
    const address = "usize";
    return [
      { kernel: conversionKernel("load", format), constant, parameters: { address }, result: value },
      { kernel: conversionKernel("store", format), constant, parameters: { value, address }, result: "void" },
    ];
  });
  const divisions = ROUNDING_MODES.map((_, constant) => {
    return { kernel: "divideRounded", constant, parameters: { a: "i64", b: "i64" }, result: "i64" };
  });
  return new Map(
    [...conversions, ...divisions].map((each) => [specialisedName(each.kernel, each.constant), each]),
  );
}

export function specialisedSource(kernels: ReadonlyMap<string, Specialised>): string {
  const imported = new Set([...kernels.values()].map(({ kernel }) => kernel));
  const functions = [...kernels].map(([name, { kernel, constant, parameters, result }]) => {
    const declared = Object.entries(parameters).map(([parameter, type]) => `${parameter}: ${type}`);
    const call = `inline.always(${kernel}(${[...Object.keys(parameters), constant].join(", ")}))`;
    return `export function ${name}(${declared.join(", ")}): ${result} { ${result === "void" ? "" : "return "}${call}; }\n`;
  });
  return `import { ${[...imported].join(", ")} } from "../numbers";\n\n${functions.join("")}`;
}

/** The fields that tell the common formats of a usage apart, with the weights that make a dense number of them. */
const SWITCH_KEYS = {
  zoned: { signed: 1, digits: 2, signLeading: 128, signSeparate: 256 },
  packed: { signed: 1, digits: 2, signless: 128 },
  binary: { signed: 1, littleEndian: 2, size: 4 },
} as const;

/** The interpreter's loads and stores: a jump to code for just that format is faster than the general kernel. */
export function switchesSource(): string {
  const functions = Object.entries(SWITCH_KEYS).map(([usage, weights]) => {
    const fields = Object.entries(weights) as [keyof typeof FORMAT_FIELDS, number][];
    const key = fields.map(([field, weight]) => {
      const [shift, bits] = FORMAT_FIELDS[field];
      return `((format >> ${shift}) & ${(1 << bits) - 1}) * ${weight}`;
    });
    const formats = commonFormats().filter((format) => format.usage === usage);
    const cases = (statement: (word: number) => string): string[] =>
      formats.map((format) => {
        const number = fields.reduce((sum, [field, weight]) => sum + Number(format[field] ?? 0) * weight, 0);
        return `case ${number}: ${statement(storageWord(format))};`;
      });
    const [load, store] = [conversionKernel("load", formats[0]!), conversionKernel("store", formats[0]!)];
    return `
export function ${load}BySwitch(address: usize, format: i32): i64 {
  switch (${key.join(" + ")}) {
    ${cases((word) => `return inline.always(${load}(address, ${word}))`).join("\n    ")}
  }
  return ${load}(address, format);
}

export function ${store}BySwitch(unfitted: i64, address: usize, format: i32): void {
  const value = fit(unfitted, format);
  switch (${key.join(" + ")}) {
    ${cases((word) => `inline.always(${store}(value, address, ${word})); return`).join("\n    ")}
  }
  ${store}(value, address, format);
}
`;
  });
  const kernels = "fit, loadBinary, loadPacked, loadZoned, storeBinary, storePacked, storeZoned";
  return `import { ${kernels} } from "../numbers";\n${functions.join("")}`;
}
