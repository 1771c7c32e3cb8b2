export type Method = (...args: unknown[]) => unknown;

/** COBOL's GET-BALANCE is JavaScript's getBalance. */
export const plainName = (name: string): string => name.replaceAll("-", "").toUpperCase();

/**
 * A method that an object has, or its classes give it. What every object or function inherits is out of
 * reach, and so is `constructor`: a program can use only what the host has meant it to.
 */
export function findMethod(receiver: object, name: string): Method | undefined {
  const wanted = plainName(name);
  for (let owner = receiver; isOwnCode(owner); owner = Object.getPrototypeOf(owner)) {
    const key = Object.hasOwn(owner, name)
      ? name
      : Object.getOwnPropertyNames(owner).find((each) => plainName(each) === wanted);
    const value =
      key === undefined || key === "constructor"
        ? undefined
        : Object.getOwnPropertyDescriptor(owner, key)!.value;
    if (typeof value === "function") return value;
  }
  return undefined;
}

function isOwnCode(owner: object | null): boolean {
  return owner !== null && owner !== Object.prototype && owner !== Function.prototype;
}
