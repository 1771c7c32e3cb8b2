// Tuxedo's durable queues.

import { type CallArgument, type Routine, RuntimeError } from "../../vm/host.ts";
import { MonitorError } from "../monitor/errors.ts";
import { DEFAULT_PRIORITY, dequeue, enqueue, type Position, type Queued } from "../monitor/queues.ts";
import type { Arguments, Face } from "./face.ts";
import type { Field } from "./layout.ts";
import { Diagnostic, GetBy, TPQUEDEF } from "./records.ts";
import type { RecordView } from "./storage.ts";

const { fields } = TPQUEDEF;

type QueueRecord = RecordView<keyof typeof fields>;

/** The labels that are text, each with the flag that says whether it is there. */
const TEXT_LABELS = [
  ["correlation", fields["TPQUE-CORRID-FLAG"], fields.CORRID],
  ["replyQueue", fields["TPQUE-REPLYQ-FLAG"], fields.REPLYQUEUE],
  ["failureQueue", fields["TPQUE-FAILQ-FLAG"], fields.FAILUREQUEUE],
] as const satisfies readonly (readonly [keyof Queued, Field, Field])[];

function positionIn(record: QueueRecord): Position {
  const positions = ["end", "top", { before: record.name(fields.MSGID) }] as const;
  return positions[record.choice(fields["TPQUE-ORDER-FLAG"], positions.length)]!;
}

function notBeforeIn(record: QueueRecord): number | undefined {
  const time = 1000 * record.integer(fields["DEQ-TIME"]);
  return [undefined, time, Date.now() + time][record.choice(fields["TPQUE-TIME-FLAG"], 3)];
}

export function queueRoutines(face: Face) {
  function recordIn(name: string, argument: CallArgument | undefined): QueueRecord {
    if (argument?.length === TPQUEDEF.size) return face.storage.record(argument, TPQUEDEF);
    throw new RuntimeError(
      "EC-PROGRAM-ARG-MISMATCH",
      `${name} needs the built-in TPQUEDEF, of ${TPQUEDEF.size} bytes`,
    );
  }

  function routine(
    name: string,
    work: (record: QueueRecord, queue: string, args: Arguments) => Promise<void>,
  ) {
    return face.routine(name, 4, async (args) => {
      const record = recordIn(name, args[0]);
      const space = record.name(fields["QSPACE-NAME"]);
      const { queues } = face.seat.monitor.settings;
      if (space === "") throw new MonitorError("TPEINVAL", "QSPACE-NAME is blank");
      if (queues && ![...queues.keys()].some((queue) => queue.startsWith(`${space}/`))) {
        throw new MonitorError("TPENOENT", `there is no queue space ${space}`);
      }
      record.set(fields.DIAGNOSTIC, 0);
      try {
        await work(record, `${space}/${record.name(fields.QNAME)}`, args);
      } catch (error) {
        if (error instanceof MonitorError && error.code in Diagnostic) {
          record.set(fields.DIAGNOSTIC, Diagnostic[error.code as keyof typeof Diagnostic]);
        }
        throw error;
      }
    });
  }

  return {
    TPENQUEUE: routine("TPENQUEUE", async (record, queue, args) => {
      const labels = TEXT_LABELS.filter(([, flag]) => record.flag(flag));
      const item = {
        ...Object.fromEntries(labels.map(([label, , field]) => [label, record.text(field)])),
        message: face.typed(args, 1).read(face.views),
        priority: record.flag(fields["TPQUE-PRIORITY-FLAG"])
          ? record.integer(fields.PRIORITY)
          : DEFAULT_PRIORITY,
        notBefore: notBeforeIn(record),
        code: record.integer(fields["APPL-RETURN-CODE"]),
      };
      const wantsId = record.flag(fields["TPQUE-MSGID-FLAG"]);
      const id = await enqueue(face.agent, queue, item, positionIn(record), face.manner(record));
      if (wantsId) record.setText(fields.MSGID, id);
    }),

    TPDEQUEUE: routine("TPDEQUEUE", async (record, queue, args) => {
      const getBy = record.integer(fields["TPQUE-GETBY-FLAG"]);
      if (!Object.values<number>(GetBy).includes(getBy))
        throw new MonitorError("TPEINVAL", "TPQUE-GETBY-FLAG is not valid");
      const output = face.typed(args, 1);
      const keepsType = record.flag(fields["TPNOCHANGE-FLAG"]);
      const selection = {
        id: getBy === GetBy.TPQGETBYMSGID ? record.name(fields.MSGID) : undefined,
        correlation: getBy === GetBy.TPQGETBYCORRID ? record.text(fields.CORRID) : undefined,
        waits: record.flag(fields["TPQUE-WAIT-FLAG"]),
        peeks: record.flag(fields["TPQUE-PEEK-FLAG"]),
        check({ message }: Queued) {
          if (keepsType && !output.matches(message))
            throw new MonitorError("TPEOTYPE", "the message is of another type");
        },
      };
      output.checkRoom();
      const item = await dequeue(face.agent, queue, selection, face.manner(record));
      output.write(item.message);
      for (const [label, flag, field] of TEXT_LABELS) {
        record.set(flag, item[label] !== undefined);
        if (item[label] !== undefined) record.setText(field, item[label]);
      }
      record.setText(fields.MSGID, item.id);
      record.set(fields.PRIORITY, item.priority);
      record.set(fields["APPL-RETURN-CODE"], item.code ?? 0);
    }),
  } satisfies Record<string, Routine>;
}
