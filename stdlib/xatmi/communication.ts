// Requests, replies and conversations.

import type { Routine } from "../../vm/host.ts";
import type { Received } from "../monitor/agent.ts";
import { MonitorError } from "../monitor/errors.ts";
import type { Event } from "../monitor/frames.ts";
import type { TypedRecord } from "./buffers.ts";
import type { Definition, Face, StatusRecord } from "./face.ts";
import { EventCode, SHORT_NAME, Status, TPSTATUS, TPSVCDEF } from "./records.ts";

// These fields lie at the same place in every form of the record.
const {
  "COMM-HANDLE": HANDLE,
  "TPREPLY-FLAG": NO_REPLY,
  "TPGETANY-FLAG": GET_ANY,
  "TPSENDRECV-FLAG": RECEIVE_ONLY,
  "TPNOCHANGE-FLAG": NO_CHANGE,
} = TPSVCDEF.fields;

const { TPEVENT: EVENT, "APPL-RETURN-CODE": RETURN_CODE } = TPSTATUS.fields;

const EVENT_CODES: Partial<Record<Event, number>> = {
  disconnect: EventCode["TPEV-DISCONIMM"],
  turn: EventCode["TPEV-SENDONLY"],
  error: EventCode["TPEV-SVCERR"],
  failure: EventCode["TPEV-SVCFAIL"],
  success: EventCode["TPEV-SVCSUCC"],
};

const REPLY_STATUSES: Partial<Record<Event, number>> = {
  success: Status.TPOK,
  failure: Status.TPESVCFAIL,
  timeout: Status.TPETIME,
};

/** The whole name if a service has it, as in Tuxedo, and else its first 15 characters, as in X/Open. */
export function serviceNamed(face: Face, definition: Definition): string {
  const name = definition.name(definition.fields["SERVICE-NAME"]);
  if (name === "") throw new MonitorError("TPEINVAL", "SERVICE-NAME is blank");
  if (name.length <= SHORT_NAME) return name;
  const { directory } = face.seat.monitor;
  const short = name.slice(0, SHORT_NAME);
  return directory.providers(name).length === 0 && directory.providers(short).length > 0 ? short : name;
}

/** Hands the program what came, if the event is one that brings data. */
function store(
  { channel, delivery }: Received,
  record: TypedRecord,
  keepsType: boolean,
  status: StatusRecord,
) {
  const { event, message, code } = delivery;
  if (event === "error" || event === "timeout" || event === "disconnect") return;
  if (keepsType && !record.matches(message)) {
    channel.transaction?.doom();
    throw new MonitorError("TPEOTYPE", "the message is of another type");
  }
  record.write(message);
  if (code !== undefined) status.set(RETURN_CODE, code);
}

function replyStatus({ delivery }: Received): number {
  return REPLY_STATUSES[delivery.event] ?? Status.TPESVCERR;
}

function eventStatus({ delivery: { event } }: Received, status: StatusRecord): number {
  if (event === "data") return Status.TPOK;
  if (event === "timeout") return Status.TPETIME;
  status.set(EVENT, EVENT_CODES[event]!);
  return Status.TPEEVENT;
}

export function communicationRoutines(face: Face) {
  return {
    TPCALL: face.routine("TPCALL", 6, async (args, status) => {
      const definition = face.definition(args[0]);
      const keepsType = definition.flag(NO_CHANGE);
      const message = face.typed(args, 1).read(face.views);
      const output = face.typed(args, 3);
      output.checkRoom();
      const received = await face.agent.call(
        serviceNamed(face, definition),
        message,
        face.manner(definition),
      );
      store(received, output, keepsType, status);
      return replyStatus(received);
    }),

    TPACALL: face.routine("TPACALL", 4, async (args) => {
      const definition = face.definition(args[0]);
      const mode = definition.flag(NO_REPLY) ? "oneWay" : "deferred";
      const message = face.typed(args, 1).read(face.views);
      const service = serviceNamed(face, definition);
      definition.set(HANDLE, await face.agent.request(service, message, mode, face.manner(definition)));
    }),

    TPGETRPLY: face.routine("TPGETRPLY", 4, async (args, status) => {
      const definition = face.definition(args[0]);
      const handle = definition.flag(GET_ANY) ? undefined : definition.integer(HANDLE);
      if (handle === undefined) definition.set(HANDLE, 0);
      const keepsType = definition.flag(NO_CHANGE);
      const output = face.typed(args, 1);
      output.checkRoom();
      const received = await face.agent.getReply(handle, face.manner(definition));
      definition.set(HANDLE, received.handle);
      store(received, output, keepsType, status);
      return replyStatus(received);
    }),

    TPCANCEL: face.routine("TPCANCEL", 2, (args) =>
      face.agent.cancel(face.definition(args[0]).integer(HANDLE)),
    ),

    TPCONNECT: face.routine("TPCONNECT", 4, async (args) => {
      const definition = face.definition(args[0]);
      const mode = definition.flag(RECEIVE_ONLY) ? "connectReceiving" : "connectSending";
      const message = face.typed(args, 1).read(face.views);
      const service = serviceNamed(face, definition);
      definition.set(HANDLE, await face.agent.request(service, message, mode, face.manner(definition)));
    }),

    TPSEND: face.routine("TPSEND", 4, async (args, status) => {
      const definition = face.definition(args[0]);
      const message = face.typed(args, 1).read(face.views);
      const passesTurn = definition.flag(RECEIVE_ONLY);
      const ending = await face.agent.send(
        definition.integer(HANDLE),
        message,
        passesTurn,
        face.manner(definition),
      );
      if (ending?.delivery.code !== undefined) status.set(RETURN_CODE, ending.delivery.code);
      return ending && eventStatus(ending, status);
    }),

    TPRECV: face.routine("TPRECV", 4, async (args, status) => {
      const definition = face.definition(args[0]);
      const keepsType = definition.flag(NO_CHANGE);
      const output = face.typed(args, 1);
      output.checkRoom();
      const received = await face.agent.receive(definition.integer(HANDLE), face.manner(definition));
      store(received, output, keepsType, status);
      return eventStatus(received, status);
    }),

    TPDISCON: face.routine("TPDISCON", 2, (args) =>
      face.agent.disconnect(face.definition(args[0]).integer(HANDLE)),
    ),
  } satisfies Record<string, Routine>;
}
