import { type Command, Option } from "commander";

export interface DomainFlags {
  readonly node?: string;
  readonly foreground?: boolean;
  readonly json?: boolean;
  readonly prometheus?: boolean;
}

const operations = () => import("../domain/operations.ts");

export function register(program: Command): void {
  const domain = program
    .command("domain")
    .summary("run the servers of a transaction monitor")
    .description("Run pools of server processes, on one machine or as a node among several.")
    .addHelpText("after", "\nA client joins with: cbo run client.cbl --domain CONFIG");
  const add = (name: string, description: string): Command =>
    domain.command(name).description(description).argument("<config>", "the domain's configuration file");
  const addForNode = (name: string, description: string): Command =>
    add(name, description).option(
      "--node <name>",
      "this machine's name among several; its host name by default",
    );

  addForNode("up", "start the servers, and replace any that crash or hang")
    .option("--foreground", "stay in the foreground, and log to standard error")
    .action(async (config: string, flags: DomainFlags) => (await operations()).up(config, flags));

  add("status", "show the servers, the services and the queues")
    .option("--json", "as JSON")
    .addOption(new Option("--prometheus", "as Prometheus metrics").conflicts("json"))
    .action(async (config: string, flags: DomainFlags) => (await operations()).status(config, flags));

  addForNode("restart", "compile the programs again and replace their processes, one at a time")
    .argument("[server]", "only this server")
    .action(async (config: string, server: string | undefined, flags: DomainFlags) => {
      await (await operations()).restart(config, server, flags);
    });

  addForNode("down", "let the servers finish their requests, and stop them").action(
    async (config: string, flags: DomainFlags) => (await operations()).down(config, flags),
  );

  // What the supervisor starts.
  domain.command("serve", { hidden: true }).action(async () => (await import("../domain/server.ts")).serve());
}
