import type Binaryen from "binaryen";

export type BinaryenApi = typeof Binaryen;

let loading: Promise<BinaryenApi> | undefined;

/** Binaryen takes a while to load, so it is loaded only by a compilation that gets as far as needing it. */
export function loadBinaryen(): Promise<BinaryenApi> {
  loading ??= import("binaryen").then((module) => module.default);
  return loading;
}
