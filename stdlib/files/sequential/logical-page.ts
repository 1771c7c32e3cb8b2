import { FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../file-error.ts";

/** The values of a LINAGE clause. A footing of zero is none. */
export interface PageSize {
  readonly lines: number;
  readonly footing: number;
  readonly top: number;
  readonly bottom: number;
}

/** Keeps a LINAGE file's place on its page. Each move gives the line feeds to write, as GnuCOBOL counts them. */
export class LogicalPage {
  counter = 1;
  endOfPage = false;
  size: PageSize;
  begun = false;
  /** Asked again for each page, since the clause may name data items. */
  private readonly currentSize: () => PageSize;

  constructor(currentSize: () => PageSize) {
    this.currentSize = currentSize;
    this.size = checked(currentSize());
  }

  /** The top margin of the first page, which waits for the first record. */
  begin(): number {
    const margin = this.begun ? 0 : this.size.top;
    this.begun = true;
    this.endOfPage = false;
    return margin;
  }

  advance(lines: number): number {
    const { footing, lines: body } = this.size;
    const line = this.counter + lines;
    this.endOfPage = line > body || (footing > 0 && line >= footing);
    if (line > body) return this.turn();
    this.counter = line;
    // Every record ends its own line.
    return Math.max(lines - 1, 0);
  }

  turn(): number {
    const rest = this.size.lines - this.counter + this.size.bottom;
    this.size = checked(this.currentSize());
    this.counter = 1;
    return rest + this.size.top;
  }
}

function checked(size: PageSize): PageSize {
  const { lines, footing, top, bottom } = size;
  if (lines >= 1 && footing >= 0 && footing <= lines && top >= 0 && bottom >= 0) return size;
  throw new FileError(
    FileStatus.invalidLinage,
    `LINAGE ${lines} with FOOTING ${footing}, TOP ${top} and BOTTOM ${bottom} describes no page`,
  );
}
