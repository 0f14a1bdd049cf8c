// What the library computes for the user follows the mode. What it computes for itself does not.
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { numericSources } from "../../dist/compiler/infer/overflow/scope.js";
import { run } from "../support/run.js";

/** Each expression, what it is exactly, and the operation that `check` reports. */
const computed: readonly (readonly [string, string, string])[] = [
  ["10^19", "10000000000000000000", "10 ^ 19"],
  ["prod(1:25)", "15511210043330985984000000", "2432902008176640000 * 21"],
  ["sum([most, 1])", "9223372036854775808", "9223372036854775807 + 1"],
  ["sum(1:10^10)", "50000000005000000000", "9999999999 * 5000000000"],
  ["cumsum([most, 2])[2]", "9223372036854775809", "9223372036854775807 + 2"],
  ["([most] .+ 3)[1]", "9223372036854775810", "9223372036854775807 + 3"],
  ["map(+, [most], [4])[1]", "9223372036854775811", "9223372036854775807 + 4"],
  ["most + 0 + 5", "9223372036854775812", "9223372036854775807 + 5"],
  ["most + 0x06", "9223372036854775813", "9223372036854775807 + 6"],
  ["([1 1; 1 0] * [most, 7])[1]", "9223372036854775814", "9223372036854775807 + 7"],
  ["real((2^32 + im)^2)", "18446744073709551615", "4294967296 * 4294967296"],
  ["((1:3) .* 2^62)[3]", "13835058055282163712", "2 * 4611686018427387904"],
];

const attempts = (expressions: readonly string[]): string =>
  ["most = typemax(Int)", ...expressions.map((one) => `try println(${one}) catch e; println(e.msg) end`)].join("\n");

test("check reports the operation, its operands and the user's line", async () => {
  const output = await run(attempts(computed.map(([one]) => one)), { overflow: "check", filename: "a.jl" });
  expect(output.trimEnd().split("\n")).toEqual(
    computed.map(([, , operation], index) => `${operation} overflowed for type Int64 at a.jl:${index + 2}`),
  );
});

test("promote computes the same exactly", async () => {
  const output = await run(attempts(computed.map(([one]) => one)), { overflow: "promote" });
  expect(output.trimEnd().split("\n")).toEqual(computed.map(([, exact]) => exact));
});

test("hashing, random numbers, big numbers and unsigned types are the same in every mode", async () => {
  const source = `
    using Random
    least, generator = typemin(Int), Xoshiro(1)
    println(hash(("abc", least, 1.5)), " ", rand(generator, Int), " ", rand(generator, least:-1))
    println(big(least)^3 ÷ 7, " ", least, " ", 0xff + 0x02, " ", UInt(1) - 2, " ", invmod(3, Int))
    println(Base.add_with_overflow(least, -1), " ", Base.mul_with_overflow(least, 2), " ", last(least:2^62:typemax(Int)))`;
  const wrapped = await run(source);
  expect(wrapped).toContain(" 1 18446744073709551615 -6148914691236517205\n(9223372036854775807, true) (0, true)");
  for (const overflow of ["check", "promote"] as const) expect(await run(source, { overflow })).toBe(wrapped);
});

test("a promoted Int stays exact wherever it is kept, through collections of garbage too", async () => {
  const source = `
    const memo = Dict{Int,Int}()
    function fib(n::Int)::Int
        n <= 2 && return 1
        haskey(memo, n) || (memo[n] = fib(n - 1) + fib(n - 2))
        return memo[n]
    end
    mutable struct Account
        balance::Int
    end
    struct Point
        x::Int
        y::Int
    end
    v = [1, 1]
    for _ in 3:100
        push!(v, v[end] + v[end-1])
    end
    account = Account(1)
    for i in 1:25
        account.balance *= i
    end
    total::Int = factorial(25)
    println(fib(100), " ", v[end], " ", typeof(v[end]), " ", sort(-v)[1])
    println(account.balance == total, " ", [Point(total, 2)][1].x, " ", Dict(total => 3)[account.balance])
    println(v[total-account.balance+3], " ", sum(1 // k for k in 1:50))
    try v[total] catch e; println(e.msg) end`;
  expect(await run(source, { overflow: "promote", gcStress: true, filename: "a.jl" })).toBe(
    `354224848179261915075 354224848179261915075 Int64 -354224848179261915075
true 15511210043330985984000000 3
2 13943237577224054960759//3099044504245996706400
15511210043330985984000000 does not fit the 64 bits that this operation needs at a.jl:27
`,
  );
});

test("the numeric parts of the library are where the compiler looks for them", () => {
  expect(numericSources.filter((path) => !existsSync(new URL(`../../stdlib/${path}`, import.meta.url)))).toEqual([]);
});
