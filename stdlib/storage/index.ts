import { type Library, type RunContext, RuntimeError } from "../../vm/host.ts";

/** Blocks up to this size are kept for reuse when they are freed, since lists and trees free many of one size. */
const LARGEST_POOLED = 4096;

/** Storage that programs obtain while they run. What they have not freed goes when the run ends. */
export function createStorage({ memory }: RunContext): Library {
  /** All that has been taken from the run unit. */
  const owned = new Set<number>();
  /** The size of each block that may be freed. One that waits in a pool has 0, which is quicker than deleting it. */
  const allocated = new Map<number, number>();
  const pools = new Map<number, number[]>();

  function reserve(size: number): number {
    const address = memory.allocate(size);
    owned.add(address);
    return address;
  }

  function release(addresses: Iterable<number>): void {
    // In order of address, each block joins the one before it.
    for (const address of Int32Array.from(addresses).sort()) {
      owned.delete(address);
      allocated.delete(address);
      memory.free(address);
    }
  }

  function obtain(size: number): number {
    const pooled = pools.get(size)?.pop();
    if (pooled !== undefined) {
      memory.bytes.fill(0, pooled, pooled + size);
      return pooled;
    }
    try {
      return reserve(size);
    } catch (error) {
      if (!(error instanceof RuntimeError)) throw error;
      if (pools.size === 0) return 0;
      release([...pools.values()].flat());
      pools.clear();
      return obtain(size);
    }
  }

  return {
    services: {
      reserve: (call) => reserve(call.integer(0)),
      allocate(call) {
        const size = call.integer(0);
        const address = size > 0 ? obtain(size) : 0;
        if (address !== 0) allocated.set(address, size);
        return address;
      },
      free(call) {
        const address = call.integer(0);
        const size = allocated.get(address);
        if (!size) return Number(address === 0);
        allocated.set(address, 0);
        if (size > LARGEST_POOLED) release([address]);
        else if (!pools.get(size)?.push(address)) pools.set(size, [address]);
        return 1;
      },
    },
    endRun() {
      release(owned);
      pools.clear();
    },
  };
}
