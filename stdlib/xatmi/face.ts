// What the routines of the face have in common.

import { type Awaitable, type CallArgument, type Routine, RuntimeError } from "../../vm/host.ts";
import type { Agent, Manner } from "../monitor/agent.ts";
import { MonitorError } from "../monitor/errors.ts";
import type { Seat } from "../monitor/seat.ts";
import { NEVER } from "../monitor/timers.ts";
import { TypedRecord } from "./buffers.ts";
import type { Views } from "./fml/views.ts";
import type { Field, Layout } from "./layout.ts";
import { Status, TPSTATUS, TPSVCDEF_FORMS } from "./records.ts";
import type { RecordView, Storage } from "./storage.ts";

export type Arguments = readonly (CallArgument | undefined)[];
export type Definition = RecordView<keyof (typeof TPSVCDEF_FORMS)[number]["fields"]>;
export type StatusRecord = RecordView<keyof typeof TPSTATUS.fields>;

type MannerFields = Record<"TPBLOCK-FLAG" | "TPTIME-FLAG" | "TPTRAN-FLAG" | "TPSIGRSTRT-FLAG", Field>;

/** The work of a routine. It gives TP-STATUS, with nothing for TPOK, or throws a `MonitorError`. */
type Work = (args: Arguments, status: StatusRecord) => Awaitable<number | undefined> | Awaitable<void>;

const { "TP-STATUS": STATUS, TPEVENT: EVENT } = TPSTATUS.fields;

export class Face {
  readonly seat: Seat;
  readonly storage: Storage;
  readonly views: Views;
  /** Writes out what the program has displayed, so that it comes before what another then displays. */
  readonly flush: () => void;

  constructor(seat: Seat, storage: Storage, views: Views, flush: () => void) {
    this.seat = seat;
    this.storage = storage;
    this.views = views;
    this.flush = flush;
  }

  get agent(): Agent {
    this.checkContext();
    return this.seat.agent;
  }

  /** A service must call TPSVCSTART before any other routine, and none after TPRETURN. */
  checkContext(): void {
    const { invocation } = this.seat;
    if (invocation && (!invocation.started || invocation.result)) {
      throw new MonitorError("TPEPROTO", "a service works between TPSVCSTART and TPRETURN");
    }
  }

  /** A routine with that many arguments, of which the last is a TPSTATUS record. */
  routine(name: string, count: number, work: Work): Routine {
    return ({ arguments: args }) => {
      const status = this.lastRecord(name, args, count, TPSTATUS);
      const { agent } = this.seat;
      const settle = (code: unknown): void => {
        // The run unit may have been given to another run since.
        if (!agent.ended) status.set(STATUS, typeof code === "number" ? code : Status.TPOK);
      };
      const fail = (error: unknown): void => settle(this.#statusOf(name, error));
      status.set(EVENT, 0);
      this.flush();
      try {
        const outcome = work(args, status);
        return outcome instanceof Promise ? outcome.then(settle, fail) : settle(outcome);
      } catch (error) {
        return fail(error);
      }
    };
  }

  /** The record in which a routine answers. Without it there is no way to tell the program, so the run ends. */
  lastRecord<Name extends string>(name: string, args: Arguments, count: number, layout: Layout<Name>) {
    const last = args[count - 1];
    if (args.length === count && last?.address && last.length >= layout.size)
      return this.storage.record(last, layout);
    const needs = `${count} argument${count > 1 ? "s" : ""}, the last a status record of ${layout.size} bytes`;
    throw new RuntimeError("EC-PROGRAM-ARG-MISMATCH", `${name} needs ${needs}`);
  }

  definition(argument: CallArgument | undefined): Definition {
    const length = argument?.length ?? 0;
    return this.storage.record(
      argument,
      TPSVCDEF_FORMS.find(({ size }) => size <= length) ?? TPSVCDEF_FORMS[0]!,
    );
  }

  typed(args: Arguments, position: number): TypedRecord {
    return new TypedRecord(this.storage, args[position], args[position + 1]);
  }

  manner(record: Pick<RecordView<string>, "flag"> & { readonly fields: MannerFields }): Manner {
    const { fields } = record;
    // No signal ever interrupts a routine, but the setting must be valid.
    record.flag(fields["TPSIGRSTRT-FLAG"]);
    return {
      blocks: !record.flag(fields["TPBLOCK-FLAG"]),
      timeout: record.flag(fields["TPTIME-FLAG"]) ? NEVER : this.seat.monitor.settings.blockingTimeout,
      joins: !record.flag(fields["TPTRAN-FLAG"]),
    };
  }

  #statusOf(routine: string, error: unknown): number {
    if (!(error instanceof MonitorError)) throw error;
    if (error.code === "TPESYSTEM" && !this.seat.agent.ended)
      this.seat.monitor.log(`${routine}: ${error.message}`);
    return error.code in Status ? Status[error.code as keyof typeof Status] : Status.TPEDIAGNOSTIC;
  }
}
