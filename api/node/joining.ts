import { MonitorError } from "../../stdlib/monitor/errors.ts";
import { type DomainConfig, readConfig } from "../../stdlib/monitor/node/config.ts";
import { ControlClient } from "../../stdlib/monitor/node/control.ts";
import { defaultNode, joinMonitor } from "../../stdlib/monitor/node/join.ts";
import { placesOf } from "../../stdlib/monitor/node/places.ts";
import { readText } from "../../stdlib/monitor/node/text-files.ts";
import { parseViews, type Views } from "../../stdlib/xatmi/fml/views.ts";
import { domainOf } from "../domain/domain.ts";
import { MEMBER_OPTIONS, serversOf } from "../domain/servers.ts";
import type { Domain } from "../domain/types.ts";
import { checkNames } from "../options.ts";
import type { JoinOptions } from "./domain.ts";

export function readViews({ views, fields }: Pick<DomainConfig, "views" | "fields">): Views {
  const read = (files: readonly string[]) => files.map((file) => readText(file, "latin1"));
  return parseViews(read(views), read(fields));
}

export async function connectToSupervisor(config: DomainConfig, node: string): Promise<ControlClient> {
  const supervisor = await ControlClient.connect(placesOf(config, node).control);
  if (supervisor) return supervisor;
  const what = config.cluster ? `the node ${node} of ${config.name}` : `the domain ${config.name}`;
  throw new MonitorError("TPESYSTEM", `${what} is not running; \`cbo domain up\` starts it`);
}

export async function join(configFile: string, options: JoinOptions): Promise<Domain> {
  checkNames("option", options, { ...MEMBER_OPTIONS, node: true });
  const { node = defaultNode(), onLog = console.error } = options;
  const config = readConfig(configFile);
  const views = readViews(config);
  const servers = serversOf(options, views);
  if (!config.cluster) await (await connectToSupervisor(config, node)).close();
  return domainOf(await joinMonitor(config, node, onLog), views, servers);
}
