/** The sizes past which the compiler refuses a program at once, instead of running out of time, stack or memory. */
export const limits = {
  fileMegabytes: 16,
  /** Of brackets and blocks. */
  nesting: 1000,
  /** In one expression, not counting the statements and list items that can be parsed apart from it. */
  tokens: 100_000,
  /** Of the command line's compiler. A program's own memory is Wasm's 4 GB. */
  compilerMegabytes: 4096,
} as const;
