// The services that DISPLAY and ACCEPT are made of. A statement begins, gives its items one by one, and,
// if it is an ACCEPT, waits for the user and then takes the content of each field in turn.

import { decodeLatin1 } from "../../vm/data/charset.ts";
import { planEditing, planTextEditing, runsOfPicture } from "../../vm/data/editing.ts";
import { type Encoding, storageEncoding } from "../../vm/data/encoding.ts";
import { unpackFormat } from "../../vm/data/format.ts";
import {
  ACCEPT_FLAGS,
  type AcceptFlag,
  CrtStatus,
  PLACINGS,
  SCREEN_CONDITIONS,
  SCREEN_FACTS,
  SCREEN_FLAGS,
  unpackFlags,
} from "../../vm/data/screen-statements.ts";
import { type RunContext, RuntimeError, type Service, type ServiceCall } from "../../vm/host.ts";
import type { Console } from "../system/console.ts";
import { charactersOf, glyphOf, totalWidth, widthOf } from "./characters.ts";
import { locatorOf, positionOf, writeStatus } from "./crt-status.ts";
import type { Field } from "./field.ts";
import { type FormRules, statusOfKey } from "./form.ts";
import type { ScreenPosition } from "./grid.ts";
import type { KeySettings } from "./key-settings.ts";
import { Layout } from "./layout.ts";
import { NumberField } from "./number-field.ts";
import { editedForm, zonedForm } from "./number-forms.ts";
import type { Screen } from "./screen.ts";
import { TextField } from "./text-field.ts";
import { doubleByteEncoding, NATIONAL } from "./wide-encodings.ts";

export class Statements {
  readonly #screen: Screen;
  readonly #context: RunContext;
  readonly #console: Console;
  readonly #settings: KeySettings;
  readonly #alphanumeric: Encoding;
  readonly #doubleByte: Encoding;
  #current: Layout | undefined;
  /** Every field of the ACCEPT that is yet to be taken, those that lie off the screen included. */
  #untaken: Field[] = [];
  #status: number = CrtStatus.ok;

  constructor(screen: Screen, context: RunContext, console: Console, settings: KeySettings) {
    this.#screen = screen;
    this.#context = context;
    this.#console = console;
    this.#settings = settings;
    this.#alphanumeric = storageEncoding(context.options.encoding, context.charset);
    this.#doubleByte = doubleByteEncoding({ encoding: context.options.encoding, charset: context.charset });
  }

  readonly services: Readonly<Record<string, Service>> = {
    begin: (call) => this.#begin({ line: call.integer(0), column: call.integer(1) }),
    beginAt: (call) => this.#begin(positionOf(call.integer(0), call.integer(1))),
    place: (call) => {
      const placing = (position: number) => PLACINGS[call.integer(position)] ?? "none";
      this.#layout.place(placing(0), call.integer(1), placing(2), call.integer(3));
    },
    describe: (call) => this.#describe(call),
    scroll: (call) => this.#screen.change().scroll(call.integer(0)),
    show: (call) => this.#layout.show(this.#charactersIn(call.bytes(0)), call.integer(1)),
    skip: (call) =>
      this.#layout.skip(
        call.integer(1) || totalWidth(charactersOf(this.#alphanumeric.decode(call.bytes(0)))),
      ),
    textField: (call) => this.#addField(this.#textField(call.bytes(0), this.#latin1(call.bytes(1)))),
    zonedField: (call) => this.#addField(this.#zonedField(call.bytes(0), call.integer(1))),
    editedField: (call) => this.#addField(this.#editedField(call)),
    accept: (call) => this.#accept(call),
    awaitKey: (call) => this.#awaitKey(call),
    take: (call) => call.bytes(0).set(this.#untaken.shift()?.bytes().subarray(0, call.length(0)) ?? []),
    takeStatus: (call) => writeStatus(call.bytes(0), this.#status, this.#context.charset),
    cursor: (call) => locatorOf(this.#screen.cursor, call.integer(0)),
    condition: () => {
      const { condition } = this.#layout;
      return condition ? SCREEN_CONDITIONS.indexOf(condition) + 1 : 0;
    },
    fact: (call) => {
      const fact = SCREEN_FACTS[call.integer(0)];
      return fact === "lines" || fact === "columns" ? this.#screen.size[fact] : this.#status;
    },
  };

  endRun(): void {
    this.#current = undefined;
    this.#status = CrtStatus.ok;
  }

  get #layout(): Layout {
    if (!this.#current) throw new RuntimeError("EC-IMP", "a screen item outside any statement");
    return this.#current;
  }

  get #encoding(): Encoding {
    const { flags } = this.#layout.clauses;
    if (flags.has("national")) return NATIONAL;
    return flags.has("doubleByte") ? this.#doubleByte : this.#alphanumeric;
  }

  #latin1(bytes: Uint8Array): string {
    return decodeLatin1(bytes, this.#context.charset);
  }

  #charactersIn(bytes: Uint8Array): string[] {
    return charactersOf(this.#encoding.decode(bytes));
  }

  #begin(origin: ScreenPosition): void {
    this.#current = new Layout(this.#screen.change(), origin);
    this.#untaken = [];
  }

  #describe(call: ServiceCall): void {
    const flags = unpackFlags(SCREEN_FLAGS, call.integer(0));
    const [prompt = "_"] = charactersOf(this.#alphanumeric.decode(call.bytes(4)));
    if (flags.has("bell")) this.#screen.ring();
    this.#layout.describe({
      flags,
      foreground: call.integer(1),
      background: call.integer(2),
      size: Math.max(call.integer(3), 0),
      prompt: widthOf(prompt) === 1 ? glyphOf(prompt) : "_",
    });
  }

  #addField(field: Field): void {
    this.#untaken.push(field);
    this.#layout.addField(field);
  }

  #textField(bytes: Uint8Array, picture: string): Field {
    const { flags, size } = this.#layout.clauses;
    const runs = runsOfPicture(picture);
    const insertions = planTextEditing(runs);
    const isEdited = insertions.some((insertion) => insertion !== "") && insertions.length === bytes.length;
    return new TextField(bytes, {
      flags,
      width: isEdited ? bytes.length : Math.min(size || bytes.length, bytes.length),
      encoding: this.#encoding,
      alphabetic: runs.length > 0 && runs.every(({ symbol }) => symbol === "A"),
      insertions: isEdited ? insertions : undefined,
    });
  }

  #zonedField(bytes: Uint8Array, formatWord: number): Field {
    const format = unpackFormat(formatWord | 0);
    if (format?.usage !== "zoned" || format.size !== bytes.length) {
      throw new RuntimeError("EC-IMP", "ACCEPT of an impossible item");
    }
    const form = zonedForm(format, this.#context.charset);
    return new NumberField(bytes, form, this.#alphanumeric, this.#layout.clauses.flags);
  }

  #editedField(call: ServiceCall): Field {
    const { flags } = this.#layout.clauses;
    const plan = planEditing(runsOfPicture(this.#latin1(call.bytes(1))), {
      currency: this.#latin1(call.bytes(2)),
      decimalPointIsComma: flags.has("decimalPointIsComma"),
      blankWhenZero: flags.has("blankWhenZero"),
    });
    return new NumberField(call.bytes(0), editedForm(plan, this.#context.charset), this.#alphanumeric, flags);
  }

  /** The parameters that both kinds of ACCEPT begin with. */
  #termsOf(call: ServiceCall): { flags: Set<AcceptFlag>; rules: FormRules; timeout: number | undefined } {
    const flags = unpackFlags(ACCEPT_FLAGS, call.integer(0));
    const timeout = this.#settings.milliseconds(call.integer(1));
    return { flags, rules: this.#settings.rulesFor(flags), timeout };
  }

  async #accept(call: ServiceCall): Promise<number> {
    const { rules, timeout } = this.#termsOf(call);
    const { fields } = this.#layout;
    if (fields.length > 0) {
      this.#status = await this.#screen.fill(
        fields,
        rules,
        positionOf(call.integer(2), call.integer(3)),
        timeout,
      );
    } else {
      const { lines, columns } = this.#screen.size;
      this.#screen.noteUnanswered(
        `it has no field within the screen's ${lines} lines and ${columns} columns`,
      );
      this.#status = CrtStatus.noField;
    }
    return this.#status;
  }

  /** A program that has no other use for the screen keeps its terminal as it is, and waits for a line. */
  async #awaitKey(call: ServiceCall): Promise<number> {
    const { flags, rules, timeout } = this.#termsOf(call);
    if (!this.#screen.isOpen) {
      this.#status = (await this.#console.readLine()) ? CrtStatus.ok : CrtStatus.timeOut;
      return this.#status;
    }
    this.#status = await this.#screen.converse((key) => {
      const ends = key === "Enter" || flags.has("anyKey");
      return statusOfKey(key, rules) ?? (ends ? CrtStatus.ok : "taken");
    }, timeout);
    return this.#status;
  }
}
