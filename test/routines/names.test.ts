import { expect, test } from "vitest";
import { librariesOf } from "../../api/libraries.ts";
import { MemoryFileSystem } from "../../stdlib/files/memory.ts";

const libraries = librariesOf({ fileSystem: () => new MemoryFileSystem() });

test.each(["routines", "fileRoutines", "languageEnvironment", "c"])(
  "%s has the routines that it lists",
  async (name) => {
    const { routines } = await libraries[name].load({});
    expect(Object.keys(routines).sort()).toEqual(libraries[name].routines.toSorted());
  },
);
