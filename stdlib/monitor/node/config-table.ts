import path from "node:path";

export class ConfigError extends Error {
  override readonly name = "ConfigError";
}

const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

/** A table of a configuration file. Its errors name the file and the key, and never show a value. */
export class ConfigTable {
  readonly #file: string;
  readonly #prefix: string;
  readonly #values: Record<string, unknown>;
  readonly #known = new Set<string>();

  constructor(file: string, values: Record<string, unknown>, prefix = "") {
    this.#file = file;
    this.#values = values;
    this.#prefix = prefix;
  }

  get keys(): string[] {
    return Object.keys(this.#values);
  }

  fail(key: string, problem: string): never {
    throw new ConfigError(`${this.#file}: ${this.#prefix}${key} ${problem}`);
  }

  holdsText(key: string): boolean {
    return typeof this.#values[key] === "string";
  }

  text(key: string): string | undefined {
    return this.#get(key, "must be text in quotes", (value) => typeof value === "string" && value !== "");
  }

  texts(key: string): string[] | undefined {
    const isList = (value: unknown) =>
      Array.isArray(value) && value.every((each) => typeof each === "string");
    return this.#get(key, 'must be a list of texts, such as ["a", "b"]', isList);
  }

  flag(key: string): boolean | undefined {
    return this.#get(key, "must be true or false", (value) => typeof value === "boolean");
  }

  count(key: string, least: number, most: number): number | undefined {
    const fits = (value: unknown) =>
      Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
    return this.#get(key, `must be a whole number from ${least} to ${most}`, fits);
  }

  /** Written in seconds, and given in milliseconds. */
  duration(key: string): number | undefined {
    const seconds = this.#get<number>(
      key,
      "must be a number of seconds above 0",
      (value) => typeof value === "number" && value > 0,
    );
    return seconds && seconds * 1000;
  }

  /** Relative to the folder of the configuration file. */
  path(key: string): string | undefined {
    const name = this.text(key);
    return name && this.#resolve(name);
  }

  paths(key: string): string[] {
    return this.texts(key)?.map((name) => this.#resolve(name)) ?? [];
  }

  /** Written in place, or as the name of an environment variable under KEY_env. */
  secret(key: string): string | undefined {
    const [written, variable] = [this.text(key), this.text(`${key}_env`)];
    if (variable === undefined) return written;
    if (written !== undefined) this.fail(key, `and ${key}_env cannot both be given`);
    return process.env[variable] || this.fail(`${key}_env`, "names an environment variable that is not set");
  }

  /** Reads a table within this one, and refuses any key that `read` has not asked for. */
  table<T>(key: string, read: (table: ConfigTable) => T): T | undefined {
    const values = this.#get<Record<string, unknown>>(key, "must be a table", isTable);
    return values && new ConfigTable(this.#file, values, `${this.#prefix}${key}.`).read(read);
  }

  read<T>(read: (table: ConfigTable) => T): T {
    const result = read(this);
    const unknown = this.keys.find((key) => !this.#known.has(key));
    if (unknown !== undefined)
      this.fail(unknown, `is not a setting; here there are ${[...this.#known].join(", ")}`);
    return result;
  }

  #resolve(name: string): string {
    return path.resolve(path.dirname(this.#file), name);
  }

  #get<T>(key: string, rule: string, fits: (value: unknown) => boolean): T | undefined {
    this.#known.add(key);
    if (!Object.hasOwn(this.#values, key)) return undefined;
    return fits(this.#values[key]) ? (this.#values[key] as T) : this.fail(key, rule);
  }
}
