// How a runtime is tied to a domain. This is all of the monitor that a runtime without one ever loads.

import type { FileSystem } from "../../stdlib/files/file-system.ts";
import type { Console } from "../../stdlib/system/console.ts";
import type { LibraryProvider } from "../../vm/host.ts";

/** What a domain adds to one run unit. */
export interface DomainLink {
  libraries(console: Console): Record<string, LibraryProvider>;
  /** The files, with those that the domain declares recoverable. */
  files(fileSystem: FileSystem): FileSystem;
}

/** The method of a domain that gives a new link. It is a registered symbol, so bundles may mix. */
export const LINK: unique symbol = Symbol.for("cbo.domain.link");

export interface Linkable {
  [LINK](): DomainLink;
}
