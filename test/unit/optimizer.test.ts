import { describe, expect, test } from "vitest";
import { dump, run } from "../support/run.js";

interface Block {
  text: string;
  targets: number[];
}

/** The text of the blocks that lie on a cycle, for each routine whose name matches. */
function loopsOf(ir: string, name: RegExp) {
  const routines = ir.split(/\n(?=\S)/).filter((routine) => name.test(routine.split("\n")[0]));
  return routines.flatMap((routine) => {
    const blocks: Block[] = routine
      .split(/\n(?= {2}b\d+)/)
      .slice(1)
      .map((text) => ({ text, targets: [...text.matchAll(/(?:goto|else) b(\d+)/g)].map(([, to]) => Number(to)) }));
    const isOnCycle = (start: number) => {
      const reached = new Set(blocks[start].targets);
      for (const index of reached) for (const next of blocks[index].targets) reached.add(next);
      return reached.has(start);
    };
    return blocks.filter((_, index) => isOnCycle(index)).map(({ text }) => text.replace(/ +#.*/g, ""));
  });
}

describe("what is left in a loop", async () => {
  const ir = await dump(
    "optimized",
    `function integrate(f, a, b, n)
         h, total = (b - a) / n, 0.0
         for i in 1:n
             total += f(a + (i - 0.5) * h)
         end
         total * h
     end
     @noinline area(k, n) = integrate(x -> k * x^2, 0.0, 1.0, n)
     @noinline function total_of(v); s = 0; for x in v; s += x; end; s; end
     @noinline function positives(v); n = 0; for x in v; x > 0 && (n += 1); end; n; end
     @noinline function shift!(a, b); for i in eachindex(a); a[i] = 2b[i+1]; end; end
     tally = 0
     @noinline function add_up(v); for i in eachindex(v); global tally += v[i]; end; end
     v, w = [1.0, 2.0, 3.0], [1, 2, 3]
     println(sum(x -> x^2, v), area(v[1], w[1]), total_of(v), total_of(w), positives(v), shift!(v[1:2], v), add_up(v))`,
    { showLibrary: true },
  );
  const loops = (name: RegExp) => loopsOf(ir, name).join("\n");

  test.each([
    ["sum(x -> x^2, v)", /^reduce_pairwise/],
    ["a user's higher-order function", /^(area|integrate)/],
  ])("%s has no call and no allocation", (_, name) => {
    expect(loops(name)).toMatch(/f64(x2)?\.mul/);
    expect(loops(name)).not.toMatch(/\b(call|new|host) /);
  });

  test("sums, counts and checked indexing are vectorized", () => {
    expect(loops(/^reduce_pairwise/)).toContain("f64x2.add");
    expect(loops(/^total_of\(::Vector\{Int64/)).toContain("i64x2.add");
    expect(loops(/^positives/)).toMatch(/f64x2\.[lg]t/);
    expect(loops(/^shift!/)).toContain("store.v128");
  });

  test("a float sum keeps its order, and loses its tag even if it starts as 0", () => {
    const blocks = loopsOf(ir, /^total_of\(::Vector\{Float64/);
    expect(blocks.join()).not.toContain("f64x2");
    expect(
      blocks.some((text) => /f64\.add/.test(text) && /load\.f64/.test(text) && !/i32\.eq|reinterpret/.test(text)),
    ).toBe(true);
  });

  test("a global stays in a register", () => {
    expect(loops(/^add_up/)).toContain("f64.add");
    expect(loops(/^add_up/)).not.toContain("&globals");
  });
});

test("a vectorized loop under --overflow check stops at the element that overflows", async () => {
  const source = `
    @noinline function update!(c, a, k, d); for i in eachindex(c); c[i] += a[i] * k + d; end; end
    for at in (1, 2, 7, 8, 9, 20, 21), big in (2^40, 2^62, -2^62), d in (5, typemin(Int) + 2^43, typemax(Int) - 2^43)
        c, a = collect(1:21), fill(-3, 21)
        a[at] = big
        try; update!(c, a, 4, d); catch e; print(typeof(e), " "); end
        println(c)
    end`;
  const plain = await run(source, { optimize: 0, overflow: "check" });
  expect(plain).toContain("OverflowError [-6, 2, 3, 4,");
  expect(await run(source, { overflow: "check" })).toBe(plain);
  expect(await dump("optimized", source, { overflow: "check" })).toContain("i64x2.mul");
});

test("the blocked matrix product adds in the same order as the plain one, at every edge of a block", async () => {
  const output = await run(`
    plain(A, B) = [foldl(+, A[i, k] * B[k, j] for k in axes(A, 2)) for i in axes(A, 1), j in axes(B, 2)]
    for (m, k, n) in ((3, 5, 2), (16, 16, 16), (17, 19, 18), (515, 257, 21), (18, 513, 35))
        A, B = [sin(i + 3j) for i in 1:m, j in 1:k], [cos(2i - j) for i in 1:k, j in 1:n]
        print(A * B == plain(A, B), " ")
    end`);
  expect(output).toBe("true ".repeat(5));
});

test("loops give the same results with and without optimization, at every length", async () => {
  const source = `
    mutable struct Particle; x; v; end
    mutable struct Cell; a::Float64; b::Float64; end
    counter, scale = 0, 1
    bump() = (global counter += 10)
    function lagged!(v, lag); for i in max(1, 1 - lag):min(length(v), length(v) - lag); v[i] += 2v[i+lag]; end; v; end
    function mixed(v); s = 0; for x in v; x > 3 && (s += x / 2); end; s; end
    function nested(v); s = 0; for k in 1:3, x in v; s += k == 2 ? x / 2 : x; end; s; end
    function rises(v); n = 0; for (i, x) in enumerate(v); if x > i; n += x; end; end; n; end
    function grows!(v); s = 0; for x in v; s += x; length(v) < 40 && x > 5 && push!(v, x - 3); end; s; end
    function ahead!(v); s, i = 0, 1; for x in v; s += x; (i += 1) <= length(v) && (v[i] += 1); end; s; end
    function swing!(p, q, n); for _ in 1:n; p.v -= p.x / 8; p.x > 0.5 && (q.x -= 0.125); p.x += p.v / 8; end; p.x; end
    function pairwise!(c, v); for x in v; c.a += x * c.b; c.b += x * c.a / 1000; end; (c.a, c.b); end
    function counted(v); for x in v; global counter += x; x == 4 && bump(); end; counter; end
    function scaled(v); s = 0.0; for x in v; s += scale * x; end; s; end
    function failing(v); try; for i in 1:length(v)+1; global counter += v[i]; end; catch e; (e.i, counter); end; end
    function shifted!(v, n); try; for i in 1:n; v[i+2] = i; end; catch; end; v; end
    function axpy!(c, a, b, k); for i in eachindex(c); c[i] += a[i] * b[k]; end; c; end
    function packed!(best, w); for i in eachindex(w), c in length(best):-1:w[i]+1; best[c] = max(best[c], best[c-w[i]] + i); end; best; end
    function around(v, i); s = 0; for d in -2:2, e in (1, 2); d == 0 && continue; s += e * get(v, i + d, 7); end; s; end
    turned(u) = [u[2] - u[1], 2u[3], u[1]]
    function spun(n); u = [1.0, 2, 3]; for _ in 1:n; k = turned(u); u = u .+ 0.5 .* turned(u + 0.25k); end; u; end
    coded(k) = k == 3 ? 30 : k == -1 ? 7k : k == 4 ? k + 1 : k == 9 ? 2 : k == 3 ? 0 : k == 6 ? k^2 : k == 0 ? 11 : -k
    ways(n) = n < 3 ? n : ways(n - 1) + ways(n - 3)
    function moved(n, to); v = collect(UInt8, 1:90); copyto!(v, to, v, 9, 2n); fill!(fill(true, n), false), v; end
    for n in 0:40
        v = [(7i^2 + n) % 11 for i in 1:n]
        foreach(lag -> println(lagged!(copy(v), lag), lagged!(v ./ 4, lag)), -5:5)
        p = Particle(1, 0)
        global scale = isodd(n) ? n : n / 4
        println((mixed(v), nested(v), rises(v), grows!(copy(v)), ahead!(copy(v)), swing!(p, isodd(n) ? p : Particle(2, 0), n)))
        println((pairwise!(Cell(1, 2), v), counted(v), scaled(v), failing(v), shifted!(copy(v), n - 1), ways(n ÷ 2)))
        c = v ./ 2
        n > 0 && println(axpy!(copy(c), c, c, 1), axpy!(c, v ./ 3, c, n ÷ 2 + 1), packed!(zeros(Int, 25), v), packed!(v .% 3, v .% 3))
        println(around(v, n ÷ 2), spun(n), coded(n - 3), coded(n + 2^32), Any[1, 2.5, 'c', "s", :y, 0x1, 2f0][1+n%7])
        println(count(v .> 4) == length(filter(>(4), v)), moved(n, 6), moved(n, 10))
    end`;
  const plain = await run(source, { optimize: 0 });
  expect(plain).toContain("[10, 29, 58][2.5, 7.25, 14.5]");
  expect(await run(source)).toBe(plain);
});
