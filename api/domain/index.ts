import type { Domain, DomainOptions } from "./types.ts";

export type * from "./types.ts";

/** A transaction monitor in this process, with its services, queues and recoverable files in memory. */
export async function createDomain(options: DomainOptions = {}): Promise<Domain> {
  return (await import("./domain.ts")).createDomainInMemory(options);
}
