// COBOL reaches a fielded buffer through a view: FVSTOF moves a record into it, and FVFTOS moves one out.

import type { Routine } from "../../../vm/host.ts";
import { MonitorError } from "../../monitor/errors.ts";
import type { Arguments, Face } from "../face.ts";
import { FMLINFO, FmlMode, FmlStatus } from "../records.ts";
import type { RecordView } from "../storage.ts";
import { FieldedBuffer, HEADER_SIZE } from "./buffer.ts";
import { fromField, MemberCells, toField } from "./members.ts";
import type { View } from "./views.ts";

const { fields } = FMLINFO;

type Information = RecordView<keyof typeof fields>;
type Occurrences = Uint8Array[];

/** What each mode makes of a field's occurrences in the buffer, given those in the record. */
const MERGES: Readonly<Record<number, (old: Occurrences, given: Occurrences) => Occurrences>> = {
  [FmlMode.FUPDATE]: (old, given) => [...given, ...old.slice(given.length)],
  [FmlMode.FCONCAT]: (old, given) => [...old, ...given],
  [FmlMode.FJOIN]: (old, given) => given.slice(0, old.length),
  [FmlMode.FOJOIN]: (old, given) => old.map((value, index) => given[index] ?? value),
};

export function fmlRoutines(face: Face) {
  const { storage } = face;

  function routine(
    name: string,
    count: number,
    work: (args: Arguments, information: Information) => number,
  ): Routine {
    return ({ arguments: args }) => {
      const information = face.lastRecord(name, args, count, FMLINFO);
      let status: number;
      try {
        status = work(args, information);
      } catch (error) {
        if (!(error instanceof RangeError || error instanceof MonitorError)) throw error;
        face.seat.monitor.log(`${name}: ${error.message}`);
        status = FmlStatus.FEINVAL;
      }
      information.set(fields["FML-STATUS"], status);
    };
  }

  function conversion(
    name: string,
    work: (buffer: FieldedBuffer, area: Uint8Array, record: Uint8Array, view: View, mode: number) => number,
  ): Routine {
    return routine(name, 3, (args, information) => {
      const [area, record] = [storage.bytes(args[0]), storage.bytes(args[1])];
      const buffer = FieldedBuffer.from(area);
      const viewName = information.name(fields.VIEWNAME);
      const view = face.views.get(viewName);
      const unknown = view?.members.find(({ fieldName, field }) => fieldName !== undefined && !field);
      const refuse = (status: number, why: string): number => {
        face.seat.monitor.log(`${name}: ${why}`);
        return status;
      };
      if (!buffer) return FmlStatus.FNOTFLD;
      if (!view) return refuse(FmlStatus.FBADVIEW, `no view file has a view ${JSON.stringify(viewName)}`);
      if (unknown) return refuse(FmlStatus.FBADNAME, `no field table has ${unknown.fieldName}`);
      if (record.length !== view.size) {
        const advice = "`cbo generate views` writes its copybook";
        return refuse(
          FmlStatus.FBADVIEW,
          `${viewName} has ${view.size} bytes, not ${record.length}; ${advice}`,
        );
      }
      return work(buffer, area, record, view, information.integer(fields["FML-MODE"]));
    });
  }

  const initialize = routine("FINIT", 2, (args, information) => {
    const area = storage.bytes(args[0]);
    const length = information.integer(fields["FML-LENGTH"]);
    if (length < HEADER_SIZE || length > area.length) return FmlStatus.FNOSPACE;
    area.set(new FieldedBuffer(length).fitTo(length));
    return FmlStatus.FOK;
  });

  const toBuffer = conversion("FVSTOF", (buffer, area, record, view, mode) => {
    const merge = MERGES[mode];
    if (!merge) return FmlStatus.FEINVAL;
    const given = new Map<number, Occurrences>();
    for (const member of view.members) {
      const { field } = member;
      if (!field || !member.toBuffer) continue;
      given.set(
        field.id,
        new MemberCells(record, member, storage).read().map((value) => toField(value, field)),
      );
    }
    for (const id of new Set([...buffer.fields.keys(), ...given.keys()])) {
      buffer.fields.set(id, merge(buffer.fields.get(id) ?? [], given.get(id) ?? []));
    }
    if (buffer.size > buffer.capacity) return FmlStatus.FNOSPACE;
    area.set(buffer.fitTo(buffer.capacity));
    return FmlStatus.FOK;
  });

  const fromBuffer = conversion("FVFTOS", (buffer, _, record, view) => {
    const draft = record.slice();
    for (const member of view.members) {
      if (!member.field || !member.fromBuffer) continue;
      new MemberCells(draft, member, storage).write(
        (buffer.fields.get(member.field.id) ?? []).map(fromField),
      );
    }
    record.set(draft);
    return FmlStatus.FOK;
  });

  return {
    FINIT: initialize,
    FINIT32: initialize,
    FVSTOF: toBuffer,
    FVSTOF32: toBuffer,
    FVFTOS: fromBuffer,
    FVFTOS32: fromBuffer,
  } satisfies Record<string, Routine>;
}
