import type { Snapshot } from "./link.js";
import dispatch from "./programs/dispatch.jl";
import exported from "./programs/exports.jl";
import mandelbrot from "./programs/mandelbrot.jl";
import mistake from "./programs/mistake.jl";
import orbits from "./programs/orbits.jl";
import overflow from "./programs/overflow.jl";
import words from "./programs/words.jl";

export interface Example extends Snapshot {
  readonly title: string;
}

export const examples: readonly Example[] = [
  { title: "Mandelbrot set", source: mandelbrot, overflow: "wrap" },
  { title: "Dual numbers", source: dispatch, overflow: "wrap" },
  { title: "Careless orbits", source: orbits, overflow: "wrap" },
  { title: "Counting words", source: words, overflow: "wrap" },
  { title: "Integer overflow", source: overflow, overflow: "promote" },
  { title: "Finding a mistake", source: mistake, overflow: "wrap" },
  { title: "A tiny module", source: exported, overflow: "wrap" },
];
