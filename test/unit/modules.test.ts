import { expect, test } from "vitest";
import { run } from "../support/run.js";

test("at the prompt, an error ends a module and the next statement still runs", async () => {
  const source = `module Broken
      println("before")
      error("stop")
      println("after")
    end
    module Tools
      struct Saw end
      sharpen(x) = x
      export Saw
    end
    using .Tools: sharpen, Saw
    sharpen(::Int) = 1
    Saw()
    struct Bounded{T<:Real} end
    Bounded{String}
    Dict{Int,Vector{Int}}`;
  expect((await run(source, { echo: true })).split("\n")).toEqual([
    "before",
    "ERROR: stop",
    "Main.Tools",
    "ERROR: invalid method definition in Main: function Tools.sharpen must be explicitly imported to be extended",
    "Saw()",
    "ERROR: TypeError: in Bounded, in T, expected T<:Real, got Type{String}",
    "Dict{Int64, Vector{Int64}}",
    "",
  ]);
});
