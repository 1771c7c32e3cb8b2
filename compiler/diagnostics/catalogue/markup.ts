import { error } from "../message.ts";

/** 51xx: JSON and XML statements. */
export const markupMessages = {
  outsideRecord: error(
    5101,
    (name: string, record: string) => `${name} is not an item of the document made of ${record}`,
  ),
  unsuitedItem: error(
    5102,
    (name: string, reason: string) => `${name} cannot be part of the document: ${reason}`,
  ),
  phraseNeeds: error(
    5103,
    (phrase: string, name: string, needed: string) => `${phrase} cannot apply to ${name}: it needs ${needed}`,
  ),
  overlapsRecord: error(5104, (name: string, record: string) => `${name} shares storage with ${record}`),
  badXmlName: error(5105, (name: string) => `"${name}" is not a valid XML name`),
  nothingToConvert: error(5106, (name: string) => `${name} has no named item that is not suppressed`),
};
