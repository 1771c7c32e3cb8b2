// The configuration file of a domain, in TOML. docs/domains.md lists its settings.

import path from "node:path";
import { parse, TomlError } from "smol-toml";
import type { ServiceDefinition } from "../server.ts";
import {
  DEFAULT_BACKLOG,
  DEFAULT_QUEUE,
  DEFAULT_SETTINGS,
  isQueueName,
  isServiceName,
  type QueueDefinition,
  type Settings,
} from "../settings.ts";
import { NEVER } from "../timers.ts";
import { ConfigError, ConfigTable } from "./config-table.ts";
import { readText } from "./text-files.ts";

const FORMAT_VERSION = 1;

/** The name of a domain, a node or a server. It is safe in a subject, in SQL and in a path. */
export const PLAIN_NAME = /^[A-Za-z0-9][\w-]{0,39}$/;
export const PLAIN_NAME_RULE = "must have 1 to 40 letters, digits, hyphens and underscores";

export interface TlsConfig {
  readonly ca: string | undefined;
  readonly cert: string | undefined;
  readonly key: string | undefined;
}

export type NatsConfig = ReturnType<typeof natsOf>;
export type PostgresConfig = ReturnType<typeof postgresOf>;
export type ServerConfig = ReturnType<typeof serverOf>;
export type DomainConfig = ReturnType<typeof domainOf>;

export function readConfig(file: string): DomainConfig {
  const { text } = readText(file);
  let values: Record<string, unknown>;
  try {
    values = parse(text.replace(/\r(?!\n)/g, "\n"));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message quotes the file, which may hold a password.
    const [problem] = error.message.replace("Invalid TOML document: ", "").split("\n");
    throw new ConfigError(`${file}:${error.line}:${error.column}: this is not valid TOML: ${problem}`);
  }
  return new ConfigTable(file, values).read((table) => domainOf(table, path.resolve(file)));
}

function domainOf(table: ConfigTable, file: string) {
  const version =
    table.count("version", 1, 1000) ?? table.fail("version", `is missing; write version = ${FORMAT_VERSION}`);
  if (version !== FORMAT_VERSION) table.fail("version", `is ${version}, which needs a newer cbo`);
  const name = table.text("name") ?? table.fail("name", "is missing");
  if (!PLAIN_NAME.test(name)) table.fail("name", PLAIN_NAME_RULE);
  const nats = table.table("nats", natsOf);
  const postgres = table.table("postgres", postgresOf);
  if (!nats !== !postgres)
    table.fail(nats ? "postgres" : "nats", "is missing: several machines need [nats] and [postgres]");
  const servers = table.table("servers", (all) =>
    all.keys.map((key) => {
      if (!PLAIN_NAME.test(key)) all.fail(key, PLAIN_NAME_RULE);
      return all.table(key, (server) => serverOf(server, key))!;
    }),
  );
  return {
    file,
    name,
    /** Where the data, the sockets and the log are. */
    state: table.path("state") ?? path.join(path.dirname(file), `${name}.state`),
    settings: settingsOf(table),
    views: table.paths("views"),
    fields: table.paths("fields"),
    compile: table.table("compile", compileOf) ?? compileOf(new ConfigTable(file, {})),
    servers: servers ?? [],
    cluster: nats && postgres && { nats, postgres },
    metrics: table.table("metrics", (metrics) => ({
      host: metrics.text("host") ?? "127.0.0.1",
      port: metrics.count("port", 1, 65_535) ?? metrics.fail("port", "is missing"),
    })),
  };
}

function settingsOf(table: ConfigTable): Settings {
  const recoverable = table.texts("recoverable") ?? [];
  if (!recoverable.every((name) => /^[ -~]{1,127}$/.test(name))) {
    table.fail("recoverable", "must list names of 1 to 127 ASCII characters");
  }
  const queues = table.table("queues", (all) =>
    all.keys.map((key): [string, QueueDefinition] => {
      if (!isQueueName(key)) all.fail(key, 'must be a name such as "SPACE/QUEUE", in quotes');
      return [
        key,
        all.table(key, (queue) => ({ limit: queue.count("limit", 1, 1e9) ?? DEFAULT_QUEUE.limit }))!,
      ];
    }),
  );
  const limits = table.table("limits", (given) => ({
    blockingTimeout: given.duration("timeout") ?? DEFAULT_SETTINGS.blockingTimeout,
    lockTimeout: given.duration("lock_timeout") ?? DEFAULT_SETTINGS.lockTimeout,
    drainTimeout: given.duration("drain_timeout") ?? DEFAULT_SETTINGS.drainTimeout,
    messageSize: given.count("message_size", 1, 16 << 20) ?? DEFAULT_SETTINGS.messageSize,
    handles: given.count("handles", 1, 100_000) ?? DEFAULT_SETTINGS.handles,
  }));
  return { ...DEFAULT_SETTINGS, ...limits, recoverable, queues: new Map(queues) };
}

/** The compiler checks the values. */
function compileOf(table: ConfigTable) {
  return {
    include: table.paths("include"),
    library: table.paths("library"),
    dialect: table.text("dialect"),
    format: table.text("format"),
    encoding: table.text("encoding"),
    charset: table.text("charset"),
  };
}

function serverOf(table: ConfigTable, name: string) {
  const programs = table.paths("programs");
  const module = table.path("module");
  if (programs.length > 0 === (module !== undefined))
    table.fail("programs", "or else module must be given, but not both");
  const services = table.table("services", (all) =>
    all.keys.map((key) => [key, serviceOf(all, key)] as const),
  );
  return {
    name,
    programs,
    module,
    services: new Map(services),
    processes: table.count("processes", 1, 256) ?? 1,
    instances: table.count("instances", 1, 1024),
    backlog: table.count("backlog", 0, 1_000_000) ?? DEFAULT_BACKLOG,
    timeLimit: table.duration("service_timeout") ?? NEVER,
    hangTimeout: table.duration("hang_timeout") ?? 60_000,
    args: table.texts("args") ?? [],
  };
}

function serviceOf(services: ConfigTable, name: string): ServiceDefinition {
  if (!isServiceName(name))
    services.fail(name, "must have 1 to 127 printable ASCII characters, without spaces");
  if (services.holdsText(name)) return { program: services.text(name)! };
  return services.table(name, (service) => ({
    program: service.text("program") ?? name,
    conversational: service.flag("conversational"),
    transactional: service.flag("transactional"),
    types: service.texts("types"),
  }))!;
}

/** To name any of the files is to ask for TLS. The server's certificate is always checked. */
function tlsOf(table: ConfigTable): TlsConfig | undefined {
  const wanted = table.flag("tls");
  const files = { ca: table.path("ca"), cert: table.path("cert"), key: table.path("key") };
  const hasFiles = Object.values(files).some(Boolean);
  if (wanted === false && hasFiles) table.fail("tls", "is false, but files for TLS are named");
  if (!files.cert !== !files.key)
    table.fail(files.cert ? "key" : "cert", "is missing: cert and key go together");
  return wanted || hasFiles ? files : undefined;
}

function natsOf(table: ConfigTable) {
  const servers = table.texts("servers") ?? [];
  if (
    servers.length === 0 ||
    !servers.every((server) => /^(nats:\/\/)?([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i.test(server))
  ) {
    table.fail(
      "servers",
      'must list addresses such as "broker:4222"; credentials and TLS have settings of their own',
    );
  }
  return {
    servers,
    user: table.text("user"),
    password: table.secret("password"),
    token: table.secret("token"),
    credentials: table.path("credentials"),
    tls: tlsOf(table),
  };
}

function postgresOf(table: ConfigTable) {
  const host = table.text("host") ?? table.fail("host", "is missing");
  if (/@|:\/\//.test(host)) table.fail("host", "must be a host's name or a socket's folder, not a URL");
  return {
    host,
    port: table.count("port", 1, 65_535) ?? 5432,
    database: table.text("database") ?? table.fail("database", "is missing"),
    user: table.text("user") ?? table.fail("user", "is missing"),
    password: table.secret("password"),
    connections: table.count("connections", 1, 100) ?? 4,
    tls: tlsOf(table),
  };
}
