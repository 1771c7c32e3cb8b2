// The names that a copybook or a program may have as a file.

export const SOURCE_EXTENSIONS = [".cbl", ".CBL", ".cob", ".COB", ".cobol"];
export const COPYBOOK_EXTENSIONS = ["", ".cpy", ".CPY", ".copy", ...SOURCE_EXTENSIONS];

/** The name as it is written, then in upper case and in lower case. */
export function spellingsOf(name: string): string[] {
  return [...new Set([name, name.toUpperCase(), name.toLowerCase()])];
}

export function fileNamesFor(name: string, extensions: readonly string[]): string[] {
  return spellingsOf(name).flatMap((spelling) => extensions.map((extension) => spelling + extension));
}

/** Files in the library's own folder come before those outside it. */
export function copybookFileNames(name: string, library: string | undefined): string[][] {
  const names = fileNamesFor(name.replaceAll("\\", "/"), COPYBOOK_EXTENSIONS);
  if (library === undefined) return [names];
  return [spellingsOf(library).flatMap((folder) => names.map((file) => `${folder}/${file}`)), names];
}
