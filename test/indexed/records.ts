export const bytes = (text) => new Uint8Array(Buffer.from(text, "latin1"));

export const key = (offset, length, rest = {}) => ({ parts: [{ offset, length }], ...rest });

export function indexed(maximumLength, keys, rest = {}) {
  const file = { name: "F", organization: "indexed", access: "dynamic" };
  return { ...file, minimumLength: maximumLength, maximumLength, keys, ...rest };
}

export const textOf = (file, area) => Buffer.from(area.subarray(0, file.recordLength)).toString("latin1");

/** All the records, in the order of a key. */
export function scan(file, keyNumber, areaSize) {
  const area = new Uint8Array(areaSize);
  const records = [];
  if (file.start(area, "first", keyNumber, 0) !== 0) return records;
  while (file.readNext(area, "ignore") < 10) records.push(textOf(file, area));
  return records;
}

/** The status with which an action fails. */
export async function failure(action) {
  try {
    await action();
  } catch (error) {
    if (error.name !== "FileError") throw error;
    return { status: error.status, message: error.message };
  }
  throw new Error("it did not fail");
}
