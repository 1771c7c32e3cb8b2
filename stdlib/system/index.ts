import { storageEncoding } from "../../vm/data/encoding.ts";
import { ACCEPT_SOURCES, DISPLAY_DESTINATIONS } from "../../vm/data/system-statements.ts";
import type { Library, RunContext } from "../../vm/host.ts";
import { Accept } from "./accept.ts";
import type { Clock } from "./clock.ts";
import type { Console } from "./console.ts";
import { Display } from "./display.ts";
import { Surroundings } from "./surroundings.ts";

/** All that DISPLAY and ACCEPT can reach. */
export interface SystemHost {
  readonly console: Console;
  readonly clock: Clock;
  readonly environment: Map<string, string>;
  /** The switches that programs have set. The others follow the environment. */
  readonly switches: Map<number, boolean>;
  /** The program's name, then its arguments. */
  commandLine(): readonly string[];
}

export function createSystem(context: RunContext, host: SystemHost): Library {
  const encoding = storageEncoding(context.options.encoding, context.charset);
  const surroundings = new Surroundings(host);
  const display = new Display(context.charset, encoding, host.console, surroundings);
  const accept = new Accept(context.charset, encoding, host, surroundings);

  return {
    services: {
      gather: (call) => display.gather(call.bytes(0)),
      gatherItem: (call) => display.gatherItem(call.bytes(0), call.integer(1), call.integer(2) !== 0),
      gatherResult: (call) => display.gatherResult(call.decimal(0), call.integer(1) !== 0),
      gatherPointer: (call) => display.gatherPointer(call.integer(0), call.integer(1)),
      display: (call) => Number(display.send(DISPLAY_DESTINATIONS[call.integer(0)], call.integer(1) !== 0)),
      accept: (call) => accept.receive(ACCEPT_SOURCES[call.integer(0)], display.takeText()),
      takeText: (call) => accept.takeText(call.bytes(0), call.integer(1) !== 0),
      takeNumber: (call) => accept.takeNumber(call.integer(0), call.integer(1) !== 0),
      getSwitch: (call) => Number(surroundings.isSwitchOn(call.integer(0))),
      setSwitch: (call) => surroundings.setSwitch(call.integer(0), call.integer(1) !== 0),
      isDebugging: () => Number(surroundings.isDebugging),
    },
    endRun() {
      display.takeText();
      surroundings.reset();
    },
  };
}
