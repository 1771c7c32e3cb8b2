// A NATS server and a PostgreSQL cluster of one's own, for tests and benchmarks: on free loopback ports,
// with a password, in a temporary folder that goes when they are stopped.

import { type ChildProcess, execFileSync, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";

export const USER = "teller";
export const PASSWORD = "scratch-secret";

export interface ScratchServer {
  readonly port: number;
  /** Ends it without warning, and starts it again. */
  crash(): Promise<void>;
  stop(): Promise<void>;
}

export interface Certificate {
  readonly cert: string;
  readonly key: string;
}

/** Debian keeps these programs off an ordinary user's PATH. */
export function findServerProgram(name: string): string | undefined {
  const versions = fs.existsSync("/usr/lib/postgresql") ? fs.readdirSync("/usr/lib/postgresql") : [];
  const folders = [
    ...(process.env.PATH ?? "").split(path.delimiter),
    ...versions.map((version) => `/usr/lib/postgresql/${version}/bin`),
    "/usr/sbin",
  ];
  return folders.map((folder) => path.join(folder, name)).find((file) => fs.existsSync(file));
}

export async function freePort(): Promise<number> {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as net.AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  readonly options?: SpawnOptions;
  /** What it logs when it is ready. */
  readonly ready: string;
  /** The signal that ends it at once, with all its processes. */
  readonly signal: NodeJS.Signals;
}

async function keepRunning(
  port: number,
  launch: Launch,
  tidy = (): void => undefined,
): Promise<ScratchServer> {
  let child: ChildProcess;
  const start = (): Promise<void> =>
    new Promise((resolve, reject) => {
      let log = "";
      child = spawn(launch.program, launch.args, { ...launch.options, stdio: ["ignore", "ignore", "pipe"] });
      child
        .once("error", reject)
        .once("exit", () => reject(new Error(`${launch.program} has ended:\n${log}`)));
      child.stderr!.on("data", (text) => {
        log = (log + text).slice(-4000);
        if (log.includes(launch.ready)) resolve();
      });
    });
  const end = async (): Promise<void> => {
    if (child.exitCode === null && child.signalCode === null && child.kill(launch.signal))
      await once(child, "exit");
  };
  await start();
  return { port, crash: () => end().then(start), stop: () => end().then(tidy) };
}

export async function startNats(tls?: Certificate): Promise<ScratchServer> {
  const port = await freePort();
  const args = ["--addr", "127.0.0.1", "--port", `${port}`, "--user", USER, "--pass", PASSWORD];
  if (tls) args.push("--tls", "--tlscert", tls.cert, "--tlskey", tls.key);
  return keepRunning(port, {
    program: findServerProgram("nats-server")!,
    args,
    ready: "Server is ready",
    signal: "SIGKILL",
  });
}

/** Unless it is `durable` it does not wait for the disk, which only a power cut would show. */
export async function startPostgres({ durable = false, tls }: { durable?: boolean; tls?: Certificate } = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-postgres-"));
  // PostgreSQL refuses to run as root.
  const idOf = (flag: string): number => Number(execFileSync("id", [flag, "nobody"]));
  const owner = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;
  const place = (name: string, content: string | Buffer): string => {
    const file = path.join(folder, name);
    fs.writeFileSync(file, content, { mode: 0o600 });
    if (owner) fs.chownSync(file, owner.uid, owner.gid);
    return file;
  };
  if (owner) fs.chownSync(folder, owner.uid, owner.gid);
  const options = { ...owner, cwd: folder, env: { LC_ALL: "C" } };
  const initdb = findServerProgram("initdb")!;
  const data = path.join(folder, "data");
  const setUp = [
    "-D",
    data,
    "-U",
    USER,
    "--pwfile",
    place("password", PASSWORD),
    "-A",
    "scram-sha-256",
    "-E",
    "UTF8",
    "--no-sync",
  ];
  execFileSync(initdb, setUp, options);

  const port = await freePort();
  const settings = {
    port,
    listen_addresses: "127.0.0.1",
    unix_socket_directories: "",
    fsync: durable,
    shared_buffers: "32MB",
    ...(tls && {
      ssl: true,
      ssl_cert_file: place("cert", fs.readFileSync(tls.cert)),
      ssl_key_file: place("key", fs.readFileSync(tls.key)),
    }),
  };
  const args = [
    "-D",
    data,
    ...Object.entries(settings).flatMap(([name, value]) => ["-c", `${name}=${value}`]),
  ];
  const program = path.join(path.dirname(fs.realpathSync(initdb)), "postgres");
  const launch = { program, args, options, ready: "ready to accept connections", signal: "SIGQUIT" } as const;
  return keepRunning(port, launch, () => fs.rmSync(folder, { recursive: true, force: true }));
}

/** The tables of a domain's configuration that name the two. */
export function clusterTables(nats: ScratchServer, postgres: ScratchServer, more = ""): string {
  const login = `user = "${USER}"\npassword = "${PASSWORD}"\n${more}`;
  return `
[nats]
servers = ["127.0.0.1:${nats.port}"]
${login}
[postgres]
host = "127.0.0.1"
port = ${postgres.port}
database = "postgres"
${login}
`;
}
