// How INVOKE describes each argument, and the item for its result, to the library of objects.

/** Any other description is the format word of a numeric item. */
export const Invoked = { text: 0, bytes: 8, object: 16, omitted: 24 } as const;

/** The positions of the parameters of the service. The description and storage of each argument follow. */
export const InvokeParameter = {
  /** The handle of the object, or −1 if the receiver is the class itself. */
  receiver: 0,
  /** Empty for a reference to any object. */
  receiverClass: 1,
  method: 2,
  resultDescription: 3,
  resultClass: 4,
  result: 5,
  arguments: 6,
} as const;

export const THE_CLASS = -1;
