// A server process.

import { once } from "node:events";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { CobolInstance, handlerInstance } from "../../api/domain/instances.ts";
import { HANDLER_INSTANCES } from "../../api/domain/servers.ts";
import type { ServiceHandler } from "../../api/domain/types.ts";
import { readViews } from "../../api/node/joining.ts";
import { systemShell } from "../../api/node/shell.ts";
import { processTerminal } from "../../api/node/terminal.ts";
import { Session } from "../../api/session.ts";
import { reasonOf } from "../../stdlib/monitor/errors.ts";
import type { Monitor } from "../../stdlib/monitor/monitor.ts";
import { joinMonitor } from "../../stdlib/monitor/node/join.ts";
import { Server, type ServerDefinition } from "../../stdlib/monitor/server.ts";
import { now } from "../../stdlib/monitor/timers.ts";
import { readModule } from "../../vm/bytecode/file.ts";
import { ExitStatus } from "../failures.ts";
import { machineParts } from "../inputs.ts";
import type { CompileFlags } from "../options.ts";
import { UsageError } from "../output.ts";
import { type Assignment, HEARTBEAT, log, type Order, tell } from "./messages.ts";

/** The launcher's own, since the command's chunks are scripts, in which `import()` loads no ES module. */
declare const require: { importModule(url: string): Promise<Record<string, unknown>> };

export async function serve(): Promise<void> {
  if (!process.connected) throw new UsageError("a server is started by `cbo domain up`");
  const [assignment] = (await once(process, "message")) as [Assignment];
  const { config, server, node } = assignment;
  let monitor: Monitor | undefined;
  let draining: Promise<void> | undefined;
  let isStopping = false;
  const drain = () => (draining ??= monitor?.drain(now() + config.settings.drainTimeout));
  const stop = async (): Promise<void> => {
    if (isStopping) return;
    isStopping = true;
    await drain();
    // Services that were still at work elsewhere may have sent more since.
    await monitor?.drain(now() + 1000);
    await monitor?.close();
    process.exit(0);
  };

  setInterval(() => tell({ kind: "alive" }), HEARTBEAT);
  process.on("message", ({ kind }: Order) => {
    if (kind === "stop") stop();
    else void Promise.resolve(drain()).then(() => tell({ kind: "drained" }));
  });
  // A server does not outlive its supervisor. An interrupt from the terminal is left to the supervisor.
  process.on("disconnect", stop).on("SIGTERM", stop);
  process.on("SIGINT", () => undefined);
  if (!process.connected) stop();

  try {
    monitor = await joinMonitor(config, node, log);
    await monitor.add(new Server(monitor, await definitionOf(assignment)));
  } catch (error) {
    await tell({ kind: "failed", reason: reasonOf(error) });
    process.exit(ExitStatus.failure);
  }
  log(`${server.name} is serving`);
  await tell({ kind: "ready" });
}

async function definitionOf({ config, server, bytecode }: Assignment): Promise<ServerDefinition> {
  if (server.module !== undefined) {
    const handlers = await handlersIn(server.module);
    return {
      ...server,
      instances: server.instances ?? HANDLER_INSTANCES,
      startInstance: async () => handlerInstance(handlers),
    };
  }
  const modules = bytecode.map((bytes) => readModule(bytes));
  const views = readViews(config);
  const parts = machineParts(
    [...config.compile.library, path.dirname(server.programs[0]!)],
    config.compile as CompileFlags,
  );
  const options = { terminal: processTerminal(), env: process.env, shell: systemShell, args: server.args };
  return {
    ...server,
    instances: server.instances ?? 1,
    startInstance: (owner) =>
      CobolInstance.start(
        owner,
        views,
        (domain) => Session.open(modules, { ...options, domain }, parts),
        server.args,
      ),
  };
}

async function handlersIn(file: string): Promise<Map<string, ServiceHandler>> {
  const exported: Record<string, unknown> = await require.importModule(pathToFileURL(file).href);
  const entries = Object.entries({ ...(exported.default as object), ...exported });
  return new Map(
    entries.filter((entry): entry is [string, ServiceHandler] => typeof entry[1] === "function"),
  );
}
