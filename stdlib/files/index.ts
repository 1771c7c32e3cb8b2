// The file library: the services behind the I-O statements.

import { storageEncoding } from "../../vm/data/encoding.ts";
import { CONTROL_BLOCK_SIZE } from "../../vm/data/file-control-block.ts";
import {
  decodeFileDescription,
  type FileDescription,
  SHARING_MODES,
} from "../../vm/data/file-description.ts";
import type { FileService } from "../../vm/data/file-services.ts";
import {
  ADVANCINGS,
  CLOSE_OPTIONS,
  LOCK_PHRASES,
  OPEN_MODES,
  OPEN_OPTIONS,
  START_POSITIONS,
} from "../../vm/data/file-statements.ts";
import { FileStatus } from "../../vm/data/file-status.ts";
import {
  type Awaitable,
  type Library,
  type RunContext,
  RuntimeError,
  type Service,
  type ServiceCall,
} from "../../vm/host.ts";
import type { Connection, Direction } from "./connection.ts";
import { Connector } from "./connector.ts";
import { ControlBlockView } from "./control-block.ts";
import { type FilesOptions, Opener } from "./opener.ts";

export type { FilesOptions };

const LOCK_POLL_MILLISECONDS = 5;
const LOCK_WAIT_MILLISECONDS = 60_000;

export function createFiles(context: RunContext, options: FilesOptions): Library {
  const opener = new Opener(context, options);
  /** By the address of the control block, which the programs that share an EXTERNAL file have in common. */
  const connectors = new Map<number, Connector>();

  function connectorOf(call: ServiceCall): Connector {
    const address = call.address(0);
    let connector = connectors.get(address);
    if (!connector) {
      if (call.length(0) < CONTROL_BLOCK_SIZE) throw damaged();
      connector = new Connector(new ControlBlockView(context.memory, address), opener);
      connectors.set(address, connector);
    }
    return connector;
  }

  function nameOf(call: ServiceCall, description: FileDescription): string {
    if (description.assignment !== undefined) return description.assignment;
    return trimName(storageEncoding(context.options.encoding, context.charset).decode(call.bytes(2)));
  }

  function readSequentially(call: ServiceCall, direction: Direction): Awaitable<void> {
    const connector = connectorOf(call);
    const phrase = choice(LOCK_PHRASES, call, 2);
    const action = (open: Connection): FileStatus => open.read(call.bytes(1), direction, phrase);
    const fetching = connector.connection?.fetchLine?.();
    if (fetching instanceof Promise) return fetching.then(() => read(connector, false, action));
    return read(connector, phrase === "wait", action);
  }

  function close(call: ServiceCall): Awaitable<void> {
    const connector = connectorOf(call);
    const description = connector.connection?.description;
    // Few programs look at the status of a CLOSE, and its failure means that records are missing.
    const report = (): void => {
      if (connector.failed && description?.statusItem)
        opener.warn(connector.failure(description.name).message);
    };
    const closing = connector.close(choice(CLOSE_OPTIONS, call, 1));
    return closing instanceof Promise ? closing.then(report) : report();
  }

  /** Acts on each open file, even after one has failed, and then ends the run with the failures. */
  async function forEachOpen(
    among: Iterable<Connector>,
    action: (connector: Connector) => Awaitable<void>,
  ): Promise<void> {
    const failures: RuntimeError[] = [];
    for (const connector of among) {
      const name = connector.connection?.description.name;
      if (name === undefined) continue;
      await action(connector);
      if (connector.failed) failures.push(connector.failure(name));
    }
    const [first] = failures;
    if (first)
      throw new RuntimeError(first.code, failures.map(({ message }) => message).join("\n"), {
        cause: first.cause,
      });
  }

  const services: Record<FileService, Service> = {
    open(call) {
      const description = descriptionOf(call);
      return connectorOf(call).open(description, nameOf(call, description), {
        mode: choice(OPEN_MODES, call, 3),
        sharing: call.integer(4) < 0 ? undefined : choice(SHARING_MODES, call, 4),
        option: choice(OPEN_OPTIONS, call, 5),
      });
    },
    close,
    readNext: (call) => readSequentially(call, "next"),
    readPrevious: (call) => readSequentially(call, "previous"),
    readByKey(call) {
      const phrase = choice(LOCK_PHRASES, call, 2);
      return read(connectorOf(call), phrase === "wait", (open) =>
        open.readByKey(call.bytes(1), call.integer(3), phrase),
      );
    },
    write(call) {
      const phrase = choice(LOCK_PHRASES, call, 3);
      const advancing = choice(ADVANCINGS, call, 4);
      return connectorOf(call).perform("WRITE", FileStatus.notOpenForWriting, (open) =>
        open.write(call.bytes(1), call.integer(2), phrase, advancing, call.integer(5)),
      );
    },
    rewrite(call) {
      const phrase = choice(LOCK_PHRASES, call, 3);
      return connectorOf(call).perform("REWRITE", FileStatus.notOpenForUpdating, (open) =>
        open.rewrite(call.bytes(1), call.integer(2), phrase),
      );
    },
    delete: (call) =>
      connectorOf(call).perform("DELETE", FileStatus.notOpenForUpdating, (open) =>
        open.delete(call.bytes(1)),
      ),
    start(call) {
      const position = choice(START_POSITIONS, call, 2);
      return connectorOf(call).perform("START", FileStatus.notOpenForReading, (open) =>
        open.start(call.bytes(1), position, call.integer(3), call.integer(4)),
      );
    },
    unlock: (call) => connectorOf(call).perform("UNLOCK", FileStatus.notOpen, (open) => open.commit()),
    commit: () =>
      forEachOpen(connectors.values(), (connector) =>
        connector.perform("COMMIT", FileStatus.notOpen, (open) => open.commit()),
      ),
    deleteFile(call) {
      const description = descriptionOf(call);
      return connectorOf(call).deleteFile(description, nameOf(call, description));
    },
    cancel(call) {
      const connector = connectorOf(call);
      connector.closedWithLock = false;
      return connector.connection && forEachOpen([connector], () => connector.close("none"));
    },
    fail(call) {
      throw connectorOf(call).failure(descriptionOf(call).name);
    },
  };

  return {
    services,
    endRun() {
      const ending = [...connectors.values()];
      connectors.clear();
      return forEachOpen(ending, (connector) => connector.close("none"));
    },
  };
}

/** Carries out a READ. WITH WAIT tries again while the record is locked. */
function read(
  connector: Connector,
  waits: boolean,
  action: (open: Connection) => FileStatus,
): Awaitable<void> {
  const reading = connector.perform("READ", FileStatus.notOpenForReading, action);
  if (reading) return reading;
  return waits && connector.status === FileStatus.recordLocked ? waitForRecord(connector, action) : undefined;
}

async function waitForRecord(connector: Connector, action: (open: Connection) => FileStatus): Promise<void> {
  const deadline = Date.now() + LOCK_WAIT_MILLISECONDS;
  while (connector.status === FileStatus.recordLocked && Date.now() < deadline) {
    await new Promise((resolve) => setTimeout(resolve, LOCK_POLL_MILLISECONDS));
    connector.perform("READ", FileStatus.notOpenForReading, action);
  }
}

function descriptionOf(call: ServiceCall): FileDescription {
  const description = decodeFileDescription(call.bytes(1));
  if (!description) throw damaged();
  return description;
}

function choice<T>(list: readonly T[], call: ServiceCall, position: number): T {
  const chosen = list[call.integer(position)];
  if (chosen === undefined) throw damaged();
  return chosen;
}

function damaged(): RuntimeError {
  return new RuntimeError(
    "EC-I-O-IMP",
    "the bytecode describes a file in a way that this version of cbo does not know",
  );
}

/** A file's name as an item holds it: up to any zero byte, without the spaces and quotes around it. */
function trimName(text: string): string {
  const name = text.split("\0")[0]!.trim();
  return name.replace(/^(["'])(.*)\1$/, "$2");
}
