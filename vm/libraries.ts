import type { CallProgram, Library, LibraryProvider, Routine, RunContext, RuntimeError } from "./host.ts";

/** The host libraries of one run unit, each loaded when it is first needed. */
export class Libraries {
  readonly #providers: ReadonlyMap<string, LibraryProvider>;
  readonly #context: RunContext;
  readonly #loaded = new Map<string, Library>();

  constructor(providers: Readonly<Record<string, LibraryProvider>>, context: RunContext) {
    this.#providers = new Map(Object.entries(providers));
    this.#context = context;
  }

  async get(name: string): Promise<Library | undefined> {
    const library = this.#loaded.get(name) ?? (await this.#providers.get(name)?.load(this.#context));
    if (library) this.#loaded.set(name, library);
    return library;
  }

  async findRoutine(name: string): Promise<Routine | undefined> {
    for (const [library, provider] of this.#providers) {
      if (provider.routines?.includes(name)) return (await this.get(library))?.routines?.[name];
    }
    return undefined;
  }

  async beforeEndRun(call: CallProgram, error?: RuntimeError): Promise<void> {
    for (const library of this.#loaded.values()) await library.beforeEndRun?.(call, error);
  }

  /** Lets every library finish, even if one fails, and then throws the first failure. */
  async endRun(): Promise<void> {
    const failures: unknown[] = [];
    for (const library of [...this.#loaded.values()].reverse()) {
      try {
        await library.endRun?.();
      } catch (failure) {
        failures.push(failure);
      }
    }
    if (failures.length > 0) throw failures[0];
  }
}
