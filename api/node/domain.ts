import type { Domain, MemberOptions } from "../domain/types.ts";

export interface JoinOptions extends MemberOptions {
  /** On several machines, what `status` calls this one. By default it is the host's name. */
  readonly node?: string;
}

/** Joins the running domain that a configuration file describes, as a client and, given services, as a server. */
export async function joinDomain(configFile: string, options: JoinOptions = {}): Promise<Domain> {
  return (await import("./joining.ts")).join(configFile, options);
}
