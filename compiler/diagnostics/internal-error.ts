// A fault in the compiler itself. It says where the compiler was, so that the user can report it and work around it.

const culprits = new WeakMap<object, string>();

/** Notes on an error that passes through which function was being compiled. The innermost note stays. */
export function whileCompiling<Result>(name: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof Error && !culprits.has(error)) culprits.set(error, name);
    throw error;
  }
}

export class InternalError extends Error {
  override readonly name = "InternalError";

  constructor(cause: Error, stage: string) {
    const culprit = culprits.has(cause) ? `, while compiling \`${culprits.get(cause)}\`` : "";
    super(`a fault in jlwasm, not in your program, in the stage "${stage}"${culprit}: ${cause.message}`, { cause });
    this.stack = `${this.message}\n${cause.stack}`;
  }
}

/** Engines differ in how they report that their own stack is full. */
export function isStackOverflow(error: unknown): boolean {
  return (
    error instanceof Error && (/call stack size|too much recursion/.test(error.message) || isStackOverflow(error.cause))
  );
}
