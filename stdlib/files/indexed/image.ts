// An indexed file as plain bytes, for a file system that has no lmdb. Numbers are little-endian.
//
//   "CBOINDEX" | version (4) | size of the log (4) | checksum of the log (4) | log
//
// The log is a list of changes, so that a commit costs what it changed and not what the file holds:
//
//   length of the key (2) | length of the value, or -1 for a removal (4) | key | value

import type { FileHandle } from "../file-system.ts";
import { checksum, compareBytes, EMPTY_CHECKSUM, haveSamePrefix, viewOf } from "./bytes.ts";
import { damaged, notIndexed, tooNew } from "./refusals.ts";
import { SortedMap } from "./sorted-map.ts";

const MAGIC = new TextEncoder().encode("CBOINDEX");
const VERSION = 1;
const Header = { version: 8, logSize: 12, checksum: 16, size: 20 } as const;
const ChangeHeader = { keyLength: 0, valueLength: 2, size: 6 } as const;
const REMOVAL = -1;
const LONGEST_KEY = 4096;

interface Change {
  readonly key: Uint8Array;
  readonly value?: Uint8Array;
}

type Source = Pick<FileHandle, "read" | "size">;

export const isImage = (start: Uint8Array): boolean => haveSamePrefix(start, MAGIC, MAGIC.length);

function encodeHeader(logSize: number, sum: number): Uint8Array {
  const header = new Uint8Array(Header.size);
  const view = viewOf(header);
  header.set(MAGIC);
  view.setUint32(Header.version, VERSION, true);
  view.setUint32(Header.logSize, logSize, true);
  view.setInt32(Header.checksum, sum, true);
  return header;
}

function encodeLog(changes: readonly Change[]): Uint8Array {
  const sizeOf = ({ key, value }: Change): number => ChangeHeader.size + key.length + (value?.length ?? 0);
  const log = new Uint8Array(changes.reduce((size, change) => size + sizeOf(change), 0));
  const view = viewOf(log);
  let at = 0;
  for (const change of changes) {
    const { key, value } = change;
    view.setUint16(at + ChangeHeader.keyLength, key.length, true);
    view.setInt32(at + ChangeHeader.valueLength, value?.length ?? REMOVAL, true);
    log.set(key, at + ChangeHeader.size);
    if (value) log.set(value, at + ChangeHeader.size + key.length);
    at += sizeOf(change);
  }
  return log;
}

function replay(log: Uint8Array, map: SortedMap): void {
  const view = viewOf(log);
  for (let at = 0; at < log.length; ) {
    const keyStart = at + ChangeHeader.size;
    if (keyStart > log.length) throw damaged("its last entry is cut short");
    const keyEnd = keyStart + view.getUint16(at + ChangeHeader.keyLength, true);
    const valueLength = view.getInt32(at + ChangeHeader.valueLength, true);
    at = keyEnd + Math.max(valueLength, 0);
    if (at > log.length || keyEnd - keyStart > LONGEST_KEY) throw damaged("an entry is too long");
    const key = log.subarray(keyStart, keyEnd);
    if (valueLength === REMOVAL) map.delete(key);
    else map.set({ key, value: log.subarray(keyEnd, at) });
  }
}

function readBytes(source: Source, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  source.read(bytes, position);
  return bytes;
}

/** The entries of a file, and the changes to them that the file does not have yet. */
export class Image {
  readonly map = new SortedMap();
  private changes: Change[] = [];
  private logSize = 0;
  private checksum = EMPTY_CHECKSUM;

  static load(source: Source): Image {
    const header = readBytes(source, 0, Header.size);
    const view = viewOf(header);
    if (!isImage(header)) throw notIndexed();
    const image = new Image();
    image.logSize = view.getUint32(Header.logSize, true);
    image.checksum = view.getInt32(Header.checksum, true);
    if (source.size() < Header.size + image.logSize) throw damaged("it is cut short");
    const version = view.getUint32(Header.version, true);
    if (version !== VERSION) throw tooNew(version);
    const log = readBytes(source, Header.size, image.logSize);
    if (checksum(EMPTY_CHECKSUM, log) !== image.checksum) throw damaged("its checksum is wrong");
    replay(log, image.map);
    return image;
  }

  get hasChanges(): boolean {
    return this.changes.length > 0;
  }

  /** Whether the file is still as this image last read or wrote it. */
  isCurrent(source: Source): boolean {
    const header = encodeHeader(this.logSize, this.checksum);
    const whole = source.size() === Header.size + this.logSize;
    return whole && compareBytes(header, readBytes(source, 0, Header.size)) === 0;
  }

  put(key: Uint8Array, value: Uint8Array): void {
    const entry = { key: key.slice(), value: value.slice() };
    this.map.set(entry);
    this.changes.push(entry);
  }

  remove(key: Uint8Array): void {
    this.map.delete(key);
    this.changes.push({ key: key.slice() });
  }

  /** Adds the changes to the log. The header is written last, so a failed write leaves the file as it was. */
  save(handle: FileHandle): void {
    this.write(handle, encodeLog(this.changes), this.logSize, this.checksum);
    this.changes = [];
    const liveSize = this.map.size + this.map.count * ChangeHeader.size;
    if (this.logSize > 2 * liveSize) this.write(handle, encodeLog(this.map.all()), 0, EMPTY_CHECKSUM);
  }

  private write(handle: FileHandle, log: Uint8Array, offset: number, previous: number): void {
    const sum = checksum(previous, log);
    handle.write(log, Header.size + offset);
    handle.write(encodeHeader(offset + log.length, sum), 0);
    this.logSize = offset + log.length;
    this.checksum = sum;
    handle.truncate(Header.size + this.logSize);
  }
}
