/** Receives output as text, or as it is if it has a `write` method. */
export type Sink = ((text: string) => void) | { write(bytes: Uint8Array): void; readonly isTerminal?: boolean };

export interface LoadOptions {
  /** By default, output goes to the console line by line. */
  readonly stdout?: Sink;
  readonly stderr?: Sink;
  /** How deep a recursion inside a `try` may go before it throws `StackOverflowError`. It must fit the host's stack. */
  readonly recursionLimit?: number;
}
