// The domain of `cbo run`: one that is running, or one in this process.

import path from "node:path";
import { domainOf, startInMemory } from "../../api/domain/domain.ts";
import { CobolInstance } from "../../api/domain/instances.ts";
import { checkServiceName, programFor } from "../../api/domain/servers.ts";
import type { Domain } from "../../api/domain/types.ts";
import { joinDomain } from "../../api/node/domain.ts";
import { Session } from "../../api/session.ts";
import type { RuntimeOptions } from "../../api/types.ts";
import type { ServerDefinition } from "../../stdlib/monitor/server.ts";
import { DEFAULT_BACKLOG, DEFAULT_SETTINGS } from "../../stdlib/monitor/settings.ts";
import { NEVER } from "../../stdlib/monitor/timers.ts";
import type { Views } from "../../stdlib/xatmi/fml/views.ts";
import { ExitStatus } from "../failures.ts";
import { loadModules, machineParts, programFolders } from "../inputs.ts";
import { printError } from "../output.ts";
import type { RunFlags } from "../running.ts";
import { viewsOfEnvironment } from "./views.ts";

const log = (line: string): void => printError(`${line}\n`);

export async function domainFor(flags: RunFlags, options: RuntimeOptions): Promise<Domain> {
  if (flags.domain !== undefined) return joinDomain(flags.domain, { onLog: log });
  const views = viewsOfEnvironment();
  const byFile = new Map<string, string[]>();
  for (const [service, file] of Object.entries(flags.service ?? {})) {
    checkServiceName(service);
    byFile.set(path.normalize(file), [...(byFile.get(path.normalize(file)) ?? []), service]);
  }
  const servers: ServerDefinition[] = [];
  for (const [file, services] of byFile) servers.push(await serverOf(file, services, views, flags, options));
  // Node would otherwise end in silence, as it has nothing left to do.
  process.once("beforeExit", () => {
    printError("cbo: error: the client and its services are all waiting, with no time limit\n");
    process.exit(ExitStatus.failure);
  });
  const settings = { ...DEFAULT_SETTINGS, recoverable: flags.recoverable ?? [] };
  return domainOf(await startInMemory(settings, log), views, servers);
}

/** The services of one file are one server. */
async function serverOf(
  file: string,
  services: readonly string[],
  views: Views,
  flags: RunFlags,
  options: RuntimeOptions,
): Promise<ServerDefinition> {
  const modules = await loadModules([file], flags);
  const parts = machineParts(programFolders(file, flags), flags);
  return {
    name: file,
    services: new Map(services.map((service) => [service, { program: programFor(service, modules) }])),
    instances: 1,
    backlog: DEFAULT_BACKLOG,
    timeLimit: NEVER,
    startInstance: (server) =>
      CobolInstance.start(
        server,
        views,
        (domain) => Session.open(modules, { ...options, args: [], domain }, parts),
        [],
      ),
  };
}
