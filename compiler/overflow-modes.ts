/** What signed arithmetic does with a result that does not fit: wrap around, throw, or go on as a big integer. */
export const overflowModes = ["wrap", "check", "promote"] as const;
export type OverflowMode = (typeof overflowModes)[number];
