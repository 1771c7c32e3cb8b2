// Has asc compile a kernel once for each common value of its last parameter, which folds most of it away.

import { ROUNDING_MODES } from "../vm/bytecode/machine.ts";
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
