// The numbers by which compiled JSON and XML statements and the markup library speak to each other.

export const XML_ROLES = ["element", "attribute", "content"] as const;

/** The flags that go with an item's characters. */
export const MarkupText = { national: 1, doubleByte: 2, trimLeading: 4, trimTrailing: 8 } as const;

/** In the place of the number of a code page. */
export const MarkupEncoding = { usual: -1, storage: -2 } as const;

/** What JSON PARSE expects of a value, with any of the flags. */
export const Expected = {
  object: 0,
  array: 1,
  text: 2,
  number: 3,
  boolean: 4,
  /** The item is suppressed. */
  anything: 5,
  kindMask: 7,
  /** The letter case of the name matters. */
  exactName: 8,
  /** A null is no cause for a status. */
  acceptsNull: 16,
} as const;

/** What JSON PARSE has found for an item. Only after `value` is there something to leave. */
export const Found = { nothing: 0, value: 1, null: 2 } as const;

/** Whether text can name an element or an attribute, or be the prefix of a namespace. */
export function isXmlName(text: string): boolean {
  return /^[\p{L}_][\p{L}\p{M}\p{Nd}_.·-]*$/u.test(text);
}
