import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import type * as ast from "./ast/index.ts";
import type { Cursor } from "./cursor.ts";
import type { StartSymbol, Values } from "./grammar.ts";
import { atHeader, DATA_SECTIONS, skipStray } from "./headers.ts";
import { salvage } from "./recovery.ts";
import { VERBS } from "./verbs.ts";

const INDICATORS = new Set(["FD", "SD", "CD", "RD"]);

/** After these, a number on a new line is an operand, and not the level number of the next entry. */
const BEFORE_NUMBERS = new Set(
  "VALUE IS THRU TO OCCURS FROM CONTAINS RECORD BLOCK LINAGE LINE COLUMN PLUS + - * /".split(" "),
);

export function parseDataDivision(cursor: Cursor): ast.DataDivision {
  return new DataDivisionParser(cursor).parse();
}

class DataDivisionParser {
  private readonly files: ast.FileDescription[] = [];
  private readonly workingStorage: ast.DataEntry[] = [];
  private readonly localStorage: ast.DataEntry[] = [];
  private readonly linkage: ast.DataEntry[] = [];
  private readonly communication: ast.CommunicationDescription[] = [];
  private readonly reports: ast.ReportDescription[] = [];
  private readonly screens: ast.ScreenSectionEntry[] = [];

  constructor(private readonly cursor: Cursor) {}

  parse(): ast.DataDivision {
    const { cursor } = this;
    if (!cursor.acceptHeader("DATA", "DIVISION") && !this.atEnd()) this.missingHeader("DATA DIVISION");
    while (!this.atEnd()) this.section();
    const { files, workingStorage, localStorage, linkage, communication, reports, screens } = this;
    return { files, workingStorage, localStorage, linkage, communication, reports, screens };
  }

  private atEnd(): boolean {
    const { cursor } = this;
    return cursor.at("PROCEDURE") || cursor.atProgramBoundary || VERBS.has(cursor.peek().type);
  }

  private section(): void {
    const { cursor } = this;
    const name = DATA_SECTIONS.find((word) => cursor.acceptHeader(word, "SECTION")) ?? this.impliedSection();
    if (!name) {
      skipStray(cursor, "a section header");
      return;
    }

    while (!this.atEnd() && !atHeader(cursor)) {
      const { type } = cursor.peek();
      if (name === "FILE" && (type === "FD" || type === "SD")) {
        this.description("fileDescription", this.files, () => this.dataEntry());
      } else if (name === "COMMUNICATION" && type === "CD") {
        this.description("communicationDescription", this.communication, () => this.dataEntry());
      } else if (name === "REPORT" && type === "RD") {
        this.description("reportDescription", this.reports, () => this.entry("reportEntry"));
      } else if (name === "SCREEN") {
        if (type === "integer") this.entries(this.screens, () => this.screenEntry());
        else this.stray("a level number");
      } else if (name === "WORKING-STORAGE" || name === "LOCAL-STORAGE" || name === "LINKAGE") {
        const lists = {
          "WORKING-STORAGE": this.workingStorage,
          "LOCAL-STORAGE": this.localStorage,
          LINKAGE: this.linkage,
        };
        if (type === "integer") this.entries(lists[name], () => this.dataEntry());
        else this.stray("a level number");
      } else {
        this.stray({ FILE: "FD or SD", COMMUNICATION: "CD", REPORT: "RD" }[name]!);
        this.entries([], () => void this.cutEntry());
      }
    }
  }

  private impliedSection(): string | undefined {
    if (atHeader(this.cursor)) return undefined;
    const name = { FD: "FILE", SD: "FILE", integer: "WORKING-STORAGE" }[this.cursor.peek().type];
    if (name) this.missingHeader(`${name} SECTION`);
    return name;
  }

  /** An FD, SD, CD or RD, with the entries under it. */
  private description<Start extends "fileDescription" | "communicationDescription" | "reportDescription">(
    start: Start,
    list: Values[Start][],
    parseEntry: () => Values[Start]["entries"][number] | undefined,
  ): void {
    const description = this.entry(start);
    const entries: Values[Start]["entries"][number][] = [];
    this.entries(entries, parseEntry);
    if (description) list.push({ ...description, entries });
  }

  private entries<Entry>(list: Entry[], parseEntry: () => Entry | undefined): void {
    const { cursor } = this;
    while (!this.atEnd() && !atHeader(cursor) && !INDICATORS.has(cursor.peek().type)) {
      if (cursor.peek().type !== "integer") {
        this.stray("a level number");
        continue;
      }
      const entry = parseEntry();
      if (entry) list.push(entry);
      while (cursor.accept("."));
    }
  }

  private dataEntry(): ast.DataEntry | undefined {
    const { text, span } = this.cursor.peek();
    const level = Number(text);
    if (level === 66) return this.entry("renamesEntry");
    if (level === 78) return this.entry("constantEntry");
    if (level === 88) return this.entry("conditionEntry");
    if (level === 77 || (level >= 1 && level <= 49)) return this.entry("dataDescription");
    this.cursor.diagnostics.report(messages.badLevel, span, text);
    this.cutEntry();
    return undefined;
  }

  private screenEntry(): ast.ScreenSectionEntry | undefined {
    const { cursor } = this;
    const level = Number(cursor.peek().text);
    if (level >= 1 && level <= 49 && cursor.peek(2).text !== "CONSTANT") return this.entry("screenEntry");
    const entry = this.dataEntry();
    if (entry?.kind !== "data" && entry?.kind !== "renames") return entry;
    cursor.diagnostics.report(messages.unsupported, entry.span, `level ${level} in the SCREEN SECTION`);
    return undefined;
  }

  private entry<Start extends StartSymbol>(start: Start): Values[Start] | undefined {
    const piece = this.cutEntry();
    const entry = this.cursor.parse(start, piece);
    if (entry) {
      this.cursor.period("the entry");
      return entry;
    }
    this.cursor.accept(".");
    const part = salvage(start, piece);
    return part && (start === "dataDescription" || start === "screenEntry")
      ? Object.assign(part, { damaged: true })
      : part;
  }

  private cutEntry() {
    const { cursor } = this;
    return cursor.cut(
      () =>
        cursor.atLineStart &&
        (this.atLevelNumber() || INDICATORS.has(cursor.peek().type) || atHeader(cursor)),
    );
  }

  /** Tells the start of an entry from the rest of one, when the period between them is missing. */
  private atLevelNumber(): boolean {
    const { cursor } = this;
    if (cursor.peek().type !== "integer" || cursor.peek().text.length > 2) return false;
    const isNamed = ["name", "FILLER"].includes(cursor.peek(1).type) || cursor.peek(2).type === "PICTURE";
    return isNamed && !BEFORE_NUMBERS.has(cursor.peek(-1).type);
  }

  private stray(expected: string): void {
    skipStray(this.cursor, expected);
  }

  private missingHeader(header: string): void {
    this.cursor.diagnostics.report(messages.missingHeader, this.cursor.peek().span, header);
  }
}
