import { FileStatus } from "../../vm/data/file-status.ts";

const CAUSES: Partial<Record<FileStatus, string>> = {
  [FileStatus.atEnd]: "there are no more records",
  [FileStatus.recordNumberTooLarge]: "the record's number is too large for the RELATIVE KEY",
  [FileStatus.sequenceError]: "the record's key is out of sequence",
  [FileStatus.duplicateKey]: "a record with that key exists already",
  [FileStatus.notFound]: "no record has that key",
  [FileStatus.keyBoundary]: "the key is outside the bounds of the file",
  [FileStatus.closedWithLock]: "the file was closed WITH LOCK",
  [FileStatus.alreadyOpen]: "the file is open already",
  [FileStatus.notOpen]: "the file is not open",
  [FileStatus.noPriorRead]: "the last statement on the file was not a successful READ",
  [FileStatus.recordLength]: "the record's length is not one that the file allows here",
  [FileStatus.noNextRecord]: "the last READ or START failed, so there is no next record",
  [FileStatus.notOpenForReading]: "the file is not open for INPUT or I-O",
  [FileStatus.notOpenForWriting]: "the file is not open in a mode that allows WRITE",
  [FileStatus.notOpenForUpdating]: "the file is not open for I-O",
  [FileStatus.recordLocked]: "the record is locked by another user of the file",
  [FileStatus.deadlock]: "the transaction is in a deadlock, and must be rolled back",
  [FileStatus.sharingConflict]: "the file is in use",
};

/** What a status means, where nothing more is known of its cause. */
export function describeStatus(status: FileStatus): string {
  return CAUSES[status] ?? "the file cannot be used";
}
