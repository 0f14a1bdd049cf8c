// Subtyping, joins and specificity, asked of the compiler's own terms with no inference or code in between.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { libraryFile } from "../../dist/compiler/cli/files.js";
import { services } from "../../dist/compiler/infer/whole-program.js";
import { TypeScope } from "../../dist/compiler/program/evaluate.js";
import { Library } from "../../dist/compiler/program/library.js";
import { Program } from "../../dist/compiler/program/program.js";
import { parse } from "../../dist/compiler/syntax/parse.js";
import { elementJoin, typeJoin } from "../../dist/compiler/types/apply.js";
import { showType } from "../../dist/compiler/types/show.js";
import { isMoreSpecific } from "../../dist/compiler/types/specificity.js";
import { isSameType, isSubtype } from "../../dist/compiler/types/subtype.js";
import { anyAlike, type DataType, dataType, type Term } from "../../dist/compiler/types/term.js";

const program = new Program(new Library(readFileSync(libraryFile)), services);
const scope = new TypeScope(program, program.main, 1);
const type = (source: string): Term => scope.type(parse(source, "test.jl")[0].node);

describe("subtyping", () => {
  test.each([
    ["Int", "Real"],
    ["Union{}", "Int"],
    ["Union{Int, Float64}", "Real"],
    ["Vector{Int}", "AbstractVector{<:Real}"],
    ["Vector{Real}", "Vector{>:Int}"],
    ["Vector{Vector{Int}}", "Vector{<:Vector}"],
    ["Vector{Vector{T}} where T", "Vector{<:Vector}"],
    ["Tuple{Int, Float64}", "Tuple{Real, Real}"],
    ["Tuple{Int, Int}", "Tuple{T, T} where T"],
    ["Tuple{T, T} where T", "Tuple{Any, Any}"],
    ["Tuple{Vector{Real}, Int, Float64}", "Tuple{Vector{T}, T, T} where T"],
    ["Tuple{}", "Tuple{Vararg{Int}}"],
    ["Tuple{Int, Vararg{Int}}", "Tuple{Vararg{Integer}}"],
    ["Vector{Tuple{Int, Int}}", "Vector{NTuple{N, Int}} where N"],
    ["Vector{NTuple{2}}", "Vector{NTuple{N}} where N"],
    ["Dict{Tuple{Int, Int}, Char}", "Dict{NTuple{N, T}, V} where {N, T, V}"],
    ["Type{Int}", "DataType"],
    ["Type{Int}", "Type{<:Integer}"],
    ["Type{Vector}", "UnionAll"],
  ])("%s lies strictly below %s", (lower, upper) => {
    expect([isSubtype(type(lower), type(upper)), isSubtype(type(upper), type(lower))]).toEqual([true, false]);
  });

  test.each([
    ["Tuple{Union{Int, Char}}", "Union{Tuple{Int}, Tuple{Char}}"],
    ["NTuple{2, Int}", "Tuple{Int, Int}"],
    ["Array{T, 1} where T", "Vector"],
    ["Union{Int, Integer}", "Integer"],
  ])("%s is %s", (a, b) => {
    expect(isSameType(type(a), type(b))).toBe(true);
  });

  test.each([
    ["Vector{Int}", "Vector{Real}"],
    ["Vector{Int}", "Matrix{Int}"],
    ["Tuple{Int, Float64}", "Tuple{T, T} where T"],
    ["Tuple{Int, Float64}", "NTuple"],
    ["Vector{Vector}", "Vector{Vector{T}} where T"],
    ["Vector{Tuple{Int, Char}}", "Vector{NTuple{N, Int}} where N"],
    ["Type{Int}", "Type{Real}"],
  ])("%s and %s are unrelated", (a, b) => {
    expect([isSubtype(type(a), type(b)), isSubtype(type(b), type(a))]).toEqual([false, false]);
  });

  test("a region is Any in every question", () => {
    const plain = type("Vector{Any}") as DataType;
    const regional = dataType(plain.def, [anyAlike(), plain.params[1]]);
    expect(regional).not.toBe(plain);
    expect(isSameType(regional, plain)).toBe(true);
    expect(isSubtype(regional, type("Vector{Int}"))).toBe(false);
    expect(isSubtype(type("Vector"), anyAlike())).toBe(true);
    expect(showType(regional)).toBe("Vector{Any}");
  });
});

test.each([
  ["Int", "Float64", "Real", "Real"],
  ["Int", "Nothing", "Any", "Union{Nothing, Int64}"],
  ["Union{Missing, Int}", "Bool", "Any", "Union{Missing, Integer}"],
  ["Vector{Int}", "Vector{Char}", "Vector", "Vector"],
  ["Tuple{Int}", "Tuple{Int, Bool}", "Tuple{Int64, Vararg{Bool}}", "Tuple{Int64, Vararg{Bool}}"],
])("%s and %s join to %s, and as elements to %s", (a, b, joined, element) => {
  expect([typeJoin, elementJoin].map((join) => showType(join(type(a), type(b))))).toEqual([joined, element]);
});

describe("specificity", () => {
  test.each([
    ["Tuple{Int}", "Tuple{Real}"],
    ["Tuple{Vector}", "Tuple{AbstractArray{Int}}"],
    ["Tuple{T, T} where T", "Tuple{Any, Any}"],
    ["Tuple{Int, Int}", "Tuple{Vararg{Int}}"],
    ["Tuple{Type{Int}}", "Tuple{DataType}"],
  ])("%s beats %s", (winner, loser) => {
    expect([isMoreSpecific(type(winner), type(loser)), isMoreSpecific(type(loser), type(winner))]).toEqual([
      true,
      false,
    ]);
  });

  test("neither wins when each is ahead in one argument", () => {
    const [a, b] = ["Tuple{Int, Any}", "Tuple{Any, Int}"].map(type);
    expect([isMoreSpecific(a, b), isMoreSpecific(b, a)]).toEqual([false, false]);
  });
});
