/** The places where a compilation can stop and show its work, in their order. */
export const stages = ["ast", "lowered", "typed", "optimized", "wat"] as const;
export type Stage = (typeof stages)[number];
