import { fork } from "node:child_process";
import fs from "node:fs";
import { joinDomain } from "../../api/node/domain.ts";
import { connectToSupervisor } from "../../api/node/joining.ts";
import { reasonOf } from "../../stdlib/monitor/errors.ts";
import {
  type DomainConfig,
  PLAIN_NAME,
  PLAIN_NAME_RULE,
  readConfig,
} from "../../stdlib/monitor/node/config.ts";
import { ControlClient } from "../../stdlib/monitor/node/control.ts";
import { defaultNode } from "../../stdlib/monitor/node/join.ts";
import { makePlaces, placesOf } from "../../stdlib/monitor/node/places.ts";
import type { DomainFlags } from "../commands/domain.ts";
import { reportFailure } from "../failures.ts";
import { CommandError, print, UsageError } from "../output.ts";
import { type News, tell } from "./messages.ts";
import { prometheusText } from "./metrics.ts";
import { statusTables } from "./status.ts";
import { checkIsDown, Supervisor } from "./supervisor.ts";

function nodeOf({ node = defaultNode() }: DomainFlags): string {
  if (!PLAIN_NAME.test(node)) throw new UsageError(`a node's name ${PLAIN_NAME_RULE}`);
  return node;
}

export function up(file: string, flags: DomainFlags): Promise<void> {
  const config = readConfig(file);
  return flags.foreground ? supervise(config, nodeOf(flags)) : startInBackground(config, nodeOf(flags));
}

async function supervise(config: DomainConfig, node: string): Promise<void> {
  const supervisor = new Supervisor(config, node);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => supervisor.stopAndExit());
  try {
    await supervisor.start();
  } catch (error) {
    await supervisor.stop();
    await tell({ kind: "failed", reason: reasonOf(error) });
    process.exit(reportFailure(error));
  }
  await tell({ kind: "ready" });
}

async function startInBackground(config: DomainConfig, node: string): Promise<void> {
  const places = placesOf(config, node);
  await checkIsDown(config, places);
  makePlaces(places);
  const log = fs.openSync(places.log, "a", 0o600);
  const child = fork(process.argv[1]!, ["domain", "up", config.file, "--foreground", "--node", node], {
    detached: true,
    stdio: ["ignore", log, log, "ipc"],
  });
  const news = await new Promise<News>((resolve, reject) => {
    child.once("message", resolve).once("error", reject);
    child.once("exit", () =>
      resolve({ kind: "failed", reason: `the supervisor has ended; see ${places.log}` }),
    );
  });
  if (child.connected) child.disconnect();
  child.unref();
  if (news.kind === "failed") throw new CommandError(`${config.name} cannot start:\n${news.reason}`);
  print(`${config.name} is up. Its supervisor is process ${child.pid}, and its log is ${places.log}\n`);
}

export async function status(file: string, flags: DomainFlags): Promise<void> {
  const { name, cluster } = readConfig(file);
  const domain = await joinDomain(file);
  const found = await domain.status().finally(() => domain.close());
  if (cluster && found.servers.length === 0) throw new CommandError(`no server of ${name} is running`);
  if (flags.json) print(`${JSON.stringify(found, undefined, 2)}\n`);
  else print(flags.prometheus ? prometheusText(name, found) : statusTables(found));
}

export async function restart(file: string, server: string | undefined, flags: DomainFlags): Promise<void> {
  const config = readConfig(file);
  const supervisor = await connectToSupervisor(config, nodeOf(flags));
  await supervisor.ask({ kind: "restart", server }).finally(() => supervisor.close());
  print(`${server ?? config.name} has been restarted\n`);
}

export async function down(file: string, flags: DomainFlags): Promise<void> {
  const config = readConfig(file);
  const node = nodeOf(flags);
  const supervisor = await ControlClient.connect(placesOf(config, node).control);
  supervisor?.tell({ kind: "down" });
  await supervisor?.closed;
  print(
    `${config.cluster ? `the node ${node} of ` : ""}${config.name} ${supervisor ? "is down" : "was not running"}\n`,
  );
}
