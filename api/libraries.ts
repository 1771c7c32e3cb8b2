// The host libraries, by the names that compiled programs know. Each is loaded when a program first needs it.

import {
  C_ROUTINES,
  FILE_ROUTINES,
  LANGUAGE_ENVIRONMENT_ROUTINES,
  SYSTEM_ROUTINES,
} from "../stdlib/routines/names.ts";
import type { RoutineHost } from "../stdlib/routines/routine.ts";
import type { ScreenHost } from "../stdlib/screen/index.ts";
import { SCREEN_ROUTINES } from "../stdlib/screen/routine-names.ts";
import { createSystem } from "../stdlib/system/index.ts";
import type { Awaitable, LibraryProvider } from "../vm/host.ts";

/** All that a runtime's programs can reach. */
export interface Host extends RoutineHost {
  screen(): Awaitable<ScreenHost["screen"]>;
  readonly classes: Readonly<Record<string, object>> | undefined;
  readonly randomSeed: number | undefined;
}

export function librariesOf(host: Host): Record<string, LibraryProvider> {
  return {
    system: { load: (context) => createSystem(context, host) },
    screen: {
      routines: SCREEN_ROUTINES,
      async load(context) {
        const { createScreen } = await import("../stdlib/screen/index.ts");
        return createScreen(context, { ...host, screen: await host.screen() });
      },
    },
    routines: {
      routines: SYSTEM_ROUTINES,
      load: async (context) => (await import("../stdlib/routines/index.ts")).createRoutines(context, host),
    },
    fileRoutines: {
      routines: FILE_ROUTINES,
      load: async (context) =>
        (await import("../stdlib/routines/files.ts")).createFileRoutines(context, host),
    },
    languageEnvironment: {
      routines: LANGUAGE_ENVIRONMENT_ROUTINES,
      async load(context) {
        const { createLanguageEnvironment } = await import(
          "../stdlib/routines/language-environment/index.ts"
        );
        return createLanguageEnvironment(context, host);
      },
    },
    c: {
      routines: C_ROUTINES,
      load: async (context) =>
        (await import("../stdlib/routines/c-library.ts")).createCLibrary(context, host),
    },
    sort: {
      async load(context) {
        const { createSort } = await import("../stdlib/files/sort/index.ts");
        return createSort(context, { fileSystem: await host.fileSystem(), environment: host.environment });
      },
    },
    calls: { load: async (context) => (await import("../stdlib/calls/index.ts")).createCalls(context) },
    exceptions: {
      load: async (context) => (await import("../stdlib/exceptions/index.ts")).createExceptions(context),
    },
    objects: {
      load: async (context) => (await import("../stdlib/objects/index.ts")).createObjects(context, host),
    },
    storage: { load: async (context) => (await import("../stdlib/storage/index.ts")).createStorage(context) },
    characters: {
      load: async (context) => (await import("../stdlib/characters/index.ts")).createCharacters(context),
    },
    markup: {
      load: async (context) =>
        (await import("../stdlib/markup/index.ts")).createMarkup(context, host.console),
    },
    intrinsics: {
      async load(context) {
        const { createIntrinsics } = await import("../stdlib/intrinsics/index.ts");
        return createIntrinsics(context, host);
      },
    },
    files: {
      async load(context) {
        const { createFiles } = await import("../stdlib/files/index.ts");
        const { assignments, environment, console } = host;
        return createFiles(context, {
          fileSystem: await host.fileSystem(),
          assignments,
          environment,
          console,
        });
      },
    },
  };
}
