export { recordArea } from "./connector.ts";
export { lowerDelete, lowerStart } from "./keys.ts";
export { closeFile, closeProgramFiles, deleteFile, lowerCommit, openFile, unlockFile } from "./opening.ts";
export { lowerRead, moveRecord, readForSort } from "./read.ts";
export { lowerRewrite, lowerWrite, writeForSort } from "./write.ts";
