// Unpredictable bits, which seed the generators of Random.
import type { HostArea } from "./context.js";

export const entropyFunctions: HostArea = () => ({
  random_word: () => crypto.getRandomValues(new BigInt64Array(1))[0],
});
