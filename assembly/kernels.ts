export * from "./numbers";
export * from "./passing";
export * from "./records";
export * from "./sorting";
export * from "./text";
