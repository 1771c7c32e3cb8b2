import type { Library, RunContext } from "../../vm/host.ts";

/** Storage that programs obtain while they run. What they have not freed goes when the run ends. */
export function createStorage({ memory }: RunContext): Library {
  const allocated = new Set<number>();
  return {
    services: {
      allocate(call) {
        const address = memory.allocate(call.integer(0));
        allocated.add(address);
        return address;
      },
      free(call) {
        if (allocated.delete(call.integer(0))) memory.free(call.integer(0));
      },
    },
    endRun() {
      for (const address of allocated) memory.free(address);
      allocated.clear();
    },
  };
}
