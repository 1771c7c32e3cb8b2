import type { Environment } from "./settings.ts";

/**
 * The file that an ASSIGN clause's name stands for. As in
 * GnuCOBOL, the name or its first folder is looked up as DD_name, dd_name and name, any other part that
 * starts with $ is looked up likewise, and COB_FILE_PATH is put before what is not absolute.
 */
export function mapFileName(name: string, environment: Environment): string {
  const parts = name.split("/").map((part, index) => {
    if (part.startsWith("$")) return lookUp(part.slice(1), environment) ?? part;
    return index === 0 ? (lookUp(part, environment) ?? part) : part;
  });
  const path = parts.join("/");
  const folder = environment.get("COB_FILE_PATH");
  return folder && !/^([/\\]|[a-z]:[/\\])/i.test(path) ? `${folder}/${path}` : path;
}

/** A word in a COBOL source has no letter case, so an assignment's name need not match in case either. */
export function findAssignment(
  name: string,
  assignments: Readonly<Record<string, string>>,
): string | undefined {
  if (Object.hasOwn(assignments, name)) return assignments[name];
  return Object.entries(assignments).find(([key]) => key.toUpperCase() === name.toUpperCase())?.[1];
}

function lookUp(name: string, environment: Environment): string | undefined {
  if (name === "" || name.startsWith(".")) return undefined;
  // A shell cannot set a variable with a period or a hyphen in its name.
  for (const spelling of new Set([name, name.replace(/\W/g, "_")])) {
    const value =
      environment.get(`DD_${spelling}`) || environment.get(`dd_${spelling}`) || environment.get(spelling);
    if (value) return value;
  }
  return undefined;
}
