// From what a user says of services to the servers that run them.

import { MemoryFileSystem } from "../../stdlib/files/memory.ts";
import type { ServerDefinition, ServiceDefinition } from "../../stdlib/monitor/server.ts";
import { DEFAULT_BACKLOG, isServiceName, MAX_NAME_LENGTH } from "../../stdlib/monitor/settings.ts";
import { NEVER } from "../../stdlib/monitor/timers.ts";
import type { Views } from "../../stdlib/xatmi/fml/views.ts";
import { LIFECYCLE_PROGRAMS } from "../../stdlib/xatmi/lifecycle.ts";
import type { Module } from "../../vm/bytecode/module.ts";
import { findNamed } from "../../vm/linker.ts";
import { moduleOf } from "../bytecode.ts";
import { checkNames, checkRuntimeOptions } from "../options.ts";
import { isFileSystem, openSession } from "../runtime.ts";
import type { Bytecode } from "../types.ts";
import { checkAmount } from "./caller.ts";
import { CobolInstance, handlerInstance } from "./instances.ts";
import type { MemberOptions, ServiceHandler, ServiceSource, ServiceTraits } from "./types.ts";

/** Functions cost no storage, so many of their requests run at once. */
export const HANDLER_INSTANCES = 256;

export const MEMBER_OPTIONS: Record<keyof MemberOptions, true> = {
  services: true,
  runtime: true,
  instances: true,
  backlog: true,
  serviceTimeout: true,
  onLog: true,
};

type FullSource = ServiceTraits & { bytecode?: Bytecode; program?: string; handler?: ServiceHandler };

export function checkServiceName(name: string): void {
  if (isServiceName(name)) return;
  const rule = `1 to ${MAX_NAME_LENGTH} printable ASCII characters, without spaces`;
  throw new RangeError(`${JSON.stringify(name)} cannot name a service, which has ${rule}`);
}

/** The program with the service's name, or else the first that could be a service. */
export function programFor(service: string, modules: readonly Module[]): string {
  const candidates = modules
    .flatMap((module) => module.programs)
    .filter(
      ({ name, container }) => container === undefined && !LIFECYCLE_PROGRAMS.includes(name.toUpperCase()),
    );
  return (findNamed(candidates, service) ?? candidates[0])?.name ?? service;
}

function fullSourceOf(name: string, source: ServiceSource): FullSource {
  checkServiceName(name);
  if (typeof source === "function") return { handler: source };
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) return { bytecode: source };
  const full: FullSource = source;
  const known = {
    bytecode: true,
    program: true,
    handler: true,
    conversational: true,
    transactional: true,
    types: true,
  } as const;
  checkNames("service setting", full, known);
  if ((full.bytecode === undefined) === (typeof full.handler === "function")) return full;
  throw new TypeError(`the service ${name} needs either bytecode or a handler`);
}

export function serversOf(options: MemberOptions, views: Views): ServerDefinition[] {
  const { instances = 1, backlog = DEFAULT_BACKLOG, serviceTimeout: timeLimit = NEVER } = options;
  checkAmount("instances", instances, 1);
  checkAmount("backlog", backlog);
  checkAmount("serviceTimeout", timeLimit, 1);
  checkRuntimeOptions(options.runtime ?? {});
  const { files = {}, args = [] } = options.runtime ?? {};
  const runtime = { ...options.runtime, files: isFileSystem(files) ? files : new MemoryFileSystem(files) };
  const handlers = new Map<string, ServiceHandler>();
  const groups = new Map<
    Bytecode | undefined,
    { modules: Module[]; services: Map<string, ServiceDefinition> }
  >();

  for (const [name, source] of Object.entries(options.services ?? {})) {
    const { bytecode, handler, program, ...traits } = fullSourceOf(name, source);
    const group = groups.get(bytecode) ?? {
      modules: bytecode ? [moduleOf(bytecode)] : [],
      services: new Map(),
    };
    groups.set(bytecode, group);
    group.services.set(name, {
      ...traits,
      program: handler ? name : (program ?? programFor(name, group.modules)),
    });
    if (handler) handlers.set(name, handler);
  }

  return Array.from(groups.values(), ({ modules, services }): ServerDefinition => {
    const shared = { name: [...services.keys()][0]!, services, backlog, timeLimit };
    if (modules.length === 0) {
      return {
        ...shared,
        instances: HANDLER_INSTANCES,
        startInstance: async () => handlerInstance(handlers),
      };
    }
    return {
      ...shared,
      instances,
      startInstance: (server) =>
        CobolInstance.start(
          server,
          views,
          async (domain) => (await openSession(modules, { ...runtime, domain })).session,
          args,
        ),
    };
  });
}
