// The routines that only a server calls.

import type { CallArgument, Routine } from "../../vm/host.ts";
import { MonitorError } from "../monitor/errors.ts";
import type { Result } from "../monitor/invocation.ts";
import type { Server } from "../monitor/server.ts";
import { serviceNamed } from "./communication.ts";
import type { Arguments, Face } from "./face.ts";
import { LONG_NAME, ReturnValue, SHORT_NAME, TPSVCRET } from "./records.ts";

const PROGRAM_NAME_SIZE = 32;

export function serviceRoutines(face: Face) {
  const { seat, storage } = face;

  function server(): Server {
    face.checkContext();
    if (!seat.server) throw new MonitorError("TPEPROTO", "only a server advertises");
    return seat.server;
  }

  function nameIn(argument: CallArgument | undefined, limit: number): string {
    const { length } = storage.bytes(argument);
    const name = storage.name(argument!.address, Math.min(length, limit));
    if (name === "") throw new MonitorError("TPEINVAL", "a name is blank");
    return name;
  }

  /** An item as long as Tuxedo's holds a long name. Any other is cut to 15 characters. */
  function serviceIn(argument: CallArgument | undefined): string {
    return nameIn(argument, (argument?.length ?? 0) >= LONG_NAME ? LONG_NAME : SHORT_NAME);
  }

  /** These have no way to tell the service of a failure, so its caller is told. Outside one they do nothing. */
  function ending(name: string, resultOf: (args: Arguments) => Result): Routine {
    return ({ arguments: args }) => {
      const { invocation } = seat;
      if (!invocation) return;
      try {
        if (!invocation.started) throw new MonitorError("TPEPROTO", "TPSVCSTART was not called");
        invocation.result ??= resultOf(args);
      } catch (error) {
        if (!(error instanceof MonitorError)) throw error;
        invocation.fault = `${name} failed: ${error.message}`;
      }
    };
  }

  const forward = ending("TPFORWAR", (args) => ({
    succeeded: true,
    code: 0,
    message: face.typed(args, 1).read(face.views),
    forwardTo: serviceNamed(face, face.definition(args[0])),
  }));

  return {
    TPSVCSTART: face.routine("TPSVCSTART", 4, (args) => {
      const { invocation } = seat;
      if (!invocation || invocation.started) throw new MonitorError("TPEPROTO", "no request is waiting");
      const { request, channel } = invocation;
      const definition = face.definition(args[0]);
      const { fields } = definition;
      const input = face.typed(args, 1);
      input.checkRoom();
      invocation.started = true;
      input.write(request.message);
      definition.setText(fields["SERVICE-NAME"], request.service);
      definition.set(fields["COMM-HANDLE"], invocation.handle);
      definition.set(fields["TPSERVICETYPE-FLAG"], channel.conversational);
      definition.set(fields["TPTRAN-FLAG"], !channel.transaction);
      definition.set(fields["TPREPLY-FLAG"], request.mode === "oneWay");
      definition.set(fields["TPSENDRECV-FLAG"], request.mode === "connectSending");
    }),

    TPRETURN: ending("TPRETURN", (args) => {
      const record = storage.record(args[0], TPSVCRET);
      const value = record.integer(TPSVCRET.fields["TP-RETURN-VAL"]);
      return {
        succeeded: value === ReturnValue.TPSUCCESS,
        code: record.integer(TPSVCRET.fields["APPL-CODE"]),
        message: face.typed(args, 1).read(face.views),
        exits: value === ReturnValue.TPEXIT,
      };
    }),

    TPFORWAR: forward,
    TPFORWARD: forward,

    TPADVERTISE: face.routine("TPADVERTISE", 3, async (args) => {
      const advertiser = server();
      const service = serviceIn(args[0]);
      const program = nameIn(args[1], PROGRAM_NAME_SIZE);
      if (!(await seat.hasProgram(program)))
        throw new MonitorError("TPEINVAL", `there is no program ${program}`);
      await advertiser.advertise(service, program);
    }),

    TPUNADVERTISE: face.routine("TPUNADVERTISE", 2, (args) => server().unadvertise(serviceIn(args[0]))),
  } satisfies Record<string, Routine>;
}
