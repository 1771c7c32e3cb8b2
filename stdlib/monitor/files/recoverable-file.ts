import type { StartPosition } from "../../../vm/data/file-statements.ts";
import { FIRST_FAILURE, FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../../files/file-error.ts";
import { openIndexedFile } from "../../files/indexed/indexed-file.ts";
import { keyLength, layoutEntry, layoutOf } from "../../files/indexed/layout.ts";
import { NO_CLAIM } from "../../files/open.ts";
import type { OpenFile, OpenRequest } from "../../files/open-file.ts";
import type { RecordLocking } from "../../files/record-locks.ts";
import type { Agent } from "../agent.ts";
import { reasonOf } from "../errors.ts";
import { NEVER } from "../timers.ts";
import { type Range, spaceOf } from "../transactions/store.ts";
import type { Transaction } from "../transactions/transaction.ts";
import { Miss, StatementView } from "./statement-view.ts";

/** With the file's name before it, a key must fit the 1,978 bytes that lmdb allows. */
export const MAX_RECOVERABLE_KEY = 1800;

export const fileRange = (name: string): Range => spaceOf(`f${name.toLowerCase()}`);

/** An indexed file in the domain's store. Outside a transaction, each statement is one of its own. */
export class RecoverableFile implements OpenFile {
  readonly #agent: () => Agent;
  readonly #view: StatementView;
  #file!: OpenFile;
  #miss: Miss | undefined;
  /** The statement in progress has said what it does, and the view has been set up for it. */
  #begun = false;
  #single: Transaction | undefined;

  static async open(name: string, request: OpenRequest, agent: () => Agent): Promise<OpenFile> {
    const file = new RecoverableFile(fileRange(name), agent);
    await file.#open(fileRange(name), request);
    return file;
  }

  private constructor(range: Range, agent: () => Agent) {
    this.#agent = agent;
    this.#view = new StatementView(agent().monitor.store, range);
  }

  get recordLength(): number {
    return this.#file.recordLength;
  }

  readNext(area: Uint8Array, locking: RecordLocking): FileStatus {
    return this.#attempt(locking === "ignore" ? "glance" : "read", () => this.#file.readNext(area, locking));
  }

  readPrevious(area: Uint8Array, locking: RecordLocking): FileStatus {
    return this.#attempt(locking === "ignore" ? "glance" : "read", () =>
      this.#file.readPrevious(area, locking),
    );
  }

  readByKey(area: Uint8Array, key: number, locking: RecordLocking): FileStatus {
    return this.#attempt(locking === "ignore" ? "glance" : "read", () =>
      this.#file.readByKey(area, key, locking),
    );
  }

  start(area: Uint8Array, position: StartPosition, key: number, length: number): FileStatus {
    return this.#attempt("glance", () => this.#file.start(area, position, key, length));
  }

  write(record: Uint8Array, locking: RecordLocking): FileStatus {
    return this.#attempt("change", () => this.#file.write(record, locking));
  }

  rewrite(record: Uint8Array, locking: RecordLocking): FileStatus {
    return this.#attempt("change", () => this.#file.rewrite(record, locking));
  }

  delete(area: Uint8Array): FileStatus {
    return this.#attempt("change", () => this.#file.delete(area));
  }

  /** Locks last as long as their transaction, whatever COMMIT and UNLOCK say. */
  commit(): void {}

  close(): void {}

  async perform(statement: () => FileStatus): Promise<FileStatus> {
    const agent = this.#agent();
    this.#begun = false;
    this.#single = undefined;
    try {
      if (!agent.transaction) await agent.monitor.store.enlist();
      const status = await this.#repeat(agent, statement);
      await this.#commitSingle(status);
      return status;
    } catch (error) {
      this.#abandonSingle();
      if (error instanceof FileError) throw error;
      agent.transaction?.doom();
      throw new FileError(FileStatus.permanentError, reasonOf(error), { cause: error });
    }
  }

  async #repeat(agent: Agent, statement: () => FileStatus): Promise<FileStatus> {
    for (;;) {
      agent.checkTransaction();
      const status = statement();
      const miss = this.#miss;
      this.#miss = undefined;
      if (!miss) return status;
      const outcome = await miss.fetch();
      if (outcome === "busy") return FileStatus.recordLocked;
      if (outcome === "deadlock") return FileStatus.deadlock;
    }
  }

  async #commitSingle(status: FileStatus): Promise<void> {
    if (status >= FIRST_FAILURE) return this.#abandonSingle();
    const outcome = (await this.#single?.commit()) ?? "committed";
    if (outcome === "committed") return;
    throw new Error(`the change ${outcome === "unknown" ? "may not have been" : "could not be"} committed`);
  }

  #abandonSingle(): void {
    this.#single?.releaseLocks();
  }

  /** A miss looks like a locked record to the caller, which then leaves the statement as if never begun. */
  #attempt(purpose: "glance" | "read" | "change", action: () => FileStatus): FileStatus {
    if (!this.#begun) {
      const { transaction, monitor } = this.#agent();
      if (!transaction && purpose === "change") this.#single = monitor.newTransaction(NEVER);
      this.#view.begin(transaction ?? this.#single, purpose !== "glance");
      this.#begun = true;
    }
    try {
      return action();
    } catch (thrown) {
      if (!(thrown instanceof Miss)) throw thrown;
      this.#miss = thrown;
      return FileStatus.recordLocked;
    }
  }

  /** The first OPEN gives the file its layout. That, and the emptying by OPEN OUTPUT, are committed at once. */
  async #open(range: Range, request: OpenRequest): Promise<void> {
    const { monitor, transaction } = this.#agent();
    const layout = layoutOf(request.description);
    const { key, value } = layoutEntry(layout);
    const layoutKey = range.start + String.fromCharCode(...key);
    if (layout.keys.some((each) => keyLength(each) > MAX_RECOVERABLE_KEY)) {
      throw new FileError(
        FileStatus.notAvailable,
        `a recoverable file's keys end at ${MAX_RECOVERABLE_KEY} bytes`,
      );
    }
    if (request.mode === "output" && transaction) {
      throw new FileError(
        FileStatus.denied,
        "OPEN OUTPUT of a recoverable file cannot be part of a transaction",
      );
    }
    try {
      if (request.mode === "output") await monitor.store.clear(range);
      if (!(await monitor.store.get(layoutKey))) {
        await monitor.store.commit(monitor.uniqueName(), [
          { key: layoutKey, before: undefined, after: value },
        ]);
      }
    } catch (cause) {
      throw new FileError(FileStatus.permanentError, reasonOf(cause), { cause });
    }
    await this.perform(() =>
      this.#attempt("glance", () => {
        this.#file = openIndexedFile(this.#view, request, NO_CLAIM);
        return FileStatus.success;
      }),
    );
  }
}
