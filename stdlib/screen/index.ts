import type { Library, RunContext } from "../../vm/host.ts";
import type { Console } from "../system/console.ts";
import { consoleTerminal } from "./console-terminal.ts";
import type { Device, ScreenTerminal } from "./device.ts";
import { KeySettings } from "./key-settings.ts";
import { screenRoutines } from "./routines.ts";
import { Screen } from "./screen.ts";
import { Statements } from "./statements.ts";
import { TerminalDevice } from "./terminal-device.ts";

export interface ScreenHost {
  readonly console: Console;
  readonly environment: ReadonlyMap<string, string>;
  readonly screen: ScreenTerminal | Device | undefined;
}

export function createScreen(context: RunContext, host: ScreenHost): Library {
  const { console, environment } = host;
  const screen = new Screen(deviceOf(host, context.options.encoding), console, context.options.encoding);
  const settings = new KeySettings(environment);
  const statements = new Statements(screen, context, console, settings);
  return {
    services: statements.services,
    routines: screenRoutines(screen, context, settings),
    endRun() {
      settings.disabled.clear();
      statements.endRun();
      screen.endRun();
    },
  };
}

function deviceOf({ screen, console, environment }: ScreenHost, encoding: string): Device {
  if (screen && "nextKey" in screen) return screen;
  if (!screen) return new TerminalDevice(consoleTerminal(console, encoding, environment));
  // An ordinary ACCEPT before the first screen may have read on past its own line.
  return new TerminalDevice(screen, () => new TextDecoder(encoding).decode(console.takeUnread()));
}
