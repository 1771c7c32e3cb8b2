import { ControlBlock } from "../../vm/data/file-control-block.ts";
import type { FileDescription } from "../../vm/data/file-description.ts";
import { type CloseOption, OPEN_MODES } from "../../vm/data/file-statements.ts";
import { exceptionName, FIRST_FAILURE, FileStatus } from "../../vm/data/file-status.ts";
import { type Awaitable, RuntimeError } from "../../vm/host.ts";
import { Connection, type Opening } from "./connection.ts";
import type { ControlBlockView } from "./control-block.ts";
import { FileError } from "./file-error.ts";
import type { Opener, OpenPhrases } from "./opener.ts";
import { describeStatus } from "./status-text.ts";

/** A file connector: what lasts from one OPEN to the next, and the outcome of the last statement. */
export class Connector {
  readonly block: ControlBlockView;
  connection: Connection | undefined;
  /** The file that the connector was last opened on, for messages. */
  path: string | undefined;
  closedWithLock = false;
  status: FileStatus = FileStatus.success;
  private readonly opener: Opener;
  private statement = "";
  private cause: FileError | undefined;

  constructor(block: ControlBlockView, opener: Opener) {
    this.block = block;
    this.opener = opener;
  }

  get failed(): boolean {
    return this.status >= FIRST_FAILURE;
  }

  /** Carries out a statement on the open file, or else gives it the status for a closed one. */
  perform(
    statement: string,
    ifClosed: FileStatus,
    action: (connection: Connection) => FileStatus,
  ): Awaitable<void> {
    const { connection } = this;
    this.statement = statement;
    if (!connection) {
      this.block.set(ControlBlock.openMode, 0);
      this.settle(ifClosed);
      return;
    }
    connection.begin();
    if (connection.file?.perform) return this.performRemotely(connection, action);
    try {
      this.settle(action(connection));
    } catch (error) {
      this.settleFailure(error);
    }
    connection.end();
  }

  open(description: FileDescription, name: string, phrases: OpenPhrases): Awaitable<void> {
    if (this.connection) return this.perform("OPEN", FileStatus.alreadyOpen, () => FileStatus.alreadyOpen);
    this.block.set(ControlBlock.openMode, OPEN_MODES.indexOf(phrases.mode) + 1);
    return this.attempt("OPEN", () => {
      if (this.closedWithLock) return FileStatus.closedWithLock;
      const opening = this.opener.open(this, description, name, phrases);
      return opening instanceof Promise
        ? opening.then((opened) => this.connect(opened))
        : this.connect(opening);
    });
  }

  close(option: CloseOption): Awaitable<void> {
    const { connection } = this;
    // No file is on reels, so CLOSE REEL leaves it open.
    if (!connection || option === "reel" || option === "reelForRemoval") {
      return this.perform("CLOSE", FileStatus.notOpen, () => FileStatus.notOnReel);
    }
    connection.begin();
    this.connection = undefined;
    this.closedWithLock = option === "lock";
    const status = option === "noRewind" ? FileStatus.notOnReel : FileStatus.success;
    return this.attempt("CLOSE", () => this.opener.close(this, connection)?.then(() => status) ?? status);
  }

  deleteFile(description: FileDescription, name: string): Awaitable<void> {
    return this.attempt("DELETE FILE", async () => {
      if (this.connection) return FileStatus.alreadyOpen;
      this.block.set(ControlBlock.openMode, 0);
      if (this.closedWithLock) return FileStatus.closedWithLock;
      await this.opener.remove(this, description, name);
      return FileStatus.success;
    });
  }

  /** The error that ends the run when the program does not handle the last statement's failure. */
  failure(fileName: string): RuntimeError {
    const { statement, status, cause } = this;
    const reason = cause?.message ?? describeStatus(status);
    const message = `${statement} of ${this.title(fileName)} failed with status ${status}: ${reason}`;
    return new RuntimeError(exceptionName(status), message, { cause });
  }

  title(fileName: string): string {
    return this.path === undefined ? fileName : `${fileName} (${this.path})`;
  }

  private performRemotely(
    connection: Connection,
    action: (connection: Connection) => FileStatus,
  ): Awaitable<void> {
    return this.attempt(this.statement, () => connection.file!.perform!(() => action(connection)));
  }

  private connect(opening: Opening): FileStatus {
    this.connection = new Connection(this.block, opening);
    this.connection.end();
    this.block.set(ControlBlock.linageCounter, 1);
    return opening.status;
  }

  private attempt(statement: string, action: () => Awaitable<FileStatus>): Awaitable<void> {
    this.statement = statement;
    try {
      const outcome = action();
      if (!(outcome instanceof Promise)) return this.settle(outcome);
      return outcome.then(
        (status) => this.settle(status),
        (error) => this.settleFailure(error),
      );
    } catch (error) {
      return this.settleFailure(error);
    }
  }

  private settle(status: FileStatus, cause?: FileError): void {
    this.status = status;
    this.cause = cause;
    this.block.set(ControlBlock.status, status);
  }

  private settleFailure(error: unknown): void {
    if (!(error instanceof FileError)) throw error;
    this.settle(error.status, error);
  }
}
