export { gatherEntries, makeTags, normaliseBlock, sortElements } from "./block";
export { mergeRuns } from "./merge";
export { sortTags } from "./tags";
export { releaseRecord, returnRecord } from "./transfer";
