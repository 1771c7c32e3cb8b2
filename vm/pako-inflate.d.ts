// This part of pako comes with no types of its own.
declare module "pako/browser/inflate" {
  export { Inflate, inflateRaw } from "pako";
}
