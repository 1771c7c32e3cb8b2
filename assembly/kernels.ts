export * from "./numbers";
export * from "./records";
export * from "./sorting";
export * from "./text";
