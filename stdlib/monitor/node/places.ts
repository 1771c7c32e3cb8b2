import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { DomainConfig } from "./config.ts";
import { ConfigError } from "./config-table.ts";

/** The path of a socket ends at 104 bytes on some systems, and its own name takes 17. */
const LONGEST_SOCKET_FOLDER = 84;

/** Where a domain keeps things on this machine. */
export interface Places {
  readonly data: string;
  readonly log: string;
  readonly sockets: string;
  readonly control: string;
}

/** One machine has one node, so there the node's name plays no part. */
export function placesOf({ state, cluster }: DomainConfig, node: string): Places {
  const own = cluster ? path.join(state, node) : state;
  let sockets = path.join(own, "sockets");
  if (Buffer.byteLength(sockets) > LONGEST_SOCKET_FOLDER) {
    sockets = `/tmp/cbo-${createHash("sha256").update(realPathOf(own)).digest("hex").slice(0, 24)}`;
  }
  checkPrivate(sockets);
  return {
    data: path.join(own, "data.lmdb"),
    log: path.join(own, "domain.log"),
    sockets,
    control: path.join(sockets, "supervisor"),
  };
}

export function makePlaces({ log, sockets }: Places): void {
  for (const folder of [path.dirname(log), sockets]) fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  checkPrivate(sockets);
}

function realPathOf(name: string): string {
  return fs.existsSync(name)
    ? fs.realpathSync(name)
    : path.join(realPathOf(path.dirname(name)), path.basename(name));
}

function checkPrivate(folder: string): void {
  if (!process.getuid)
    throw new ConfigError("a domain of several processes needs Unix sockets, which Windows lacks");
  const found = fs.lstatSync(folder, { throwIfNoEntry: false });
  if (!found || (found.isDirectory() && found.uid === process.getuid() && (found.mode & 0o077) === 0)) return;
  throw new ConfigError(`${folder} must be a folder that belongs to this user, and that no one else may use`);
}
