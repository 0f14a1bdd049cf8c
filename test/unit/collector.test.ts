import { expect, test } from "vitest";
import { load } from "../../dist/runtime/index.js";
import { build } from "../support/run.js";

async function measure(source: string) {
  let output = "";
  const { memory } = await load(await build(source), { stdout: (text) => (output += text) });
  return { output, megabytes: memory.buffer.byteLength / 2 ** 20 };
}

test("10 GB of garbage beside a small live set fits in 64 MB", async () => {
  const { output, megabytes } = await measure(`
    mutable struct Packet; payload::Vector{Int}; number::Int; end
    function churn(rounds)
        window = [Packet([0], 0) for _ in 1:100]
        for i in 1:rounds
            payload = Vector{Int}(undef, i % 1000 == 0 ? 100_000 : 1 + i % 499)
            payload[end] = i
            window[1+i%100] = Packet(payload, i)
        end
        all(packet -> packet.payload[end] == packet.number, window)
    end
    bytes = @allocated is_intact = churn(3_600_000)
    println(is_intact, " ", bytes > 10^10)`);
  expect(output).toBe("true true\n");
  expect(megabytes).toBeLessThan(64);
});

test("a list of five million nodes survives collections", async () => {
  const { output, megabytes } = await measure(`
    mutable struct Link; value::Int; next::Union{Link,Nothing}; end
    list = nothing
    for i in 1:5_000_000
        global list = Link(i, list)
    end
    GC.gc()
    junk = [Link(0, nothing) for _ in 1:1000]
    for i in 1:10_000_000
        junk[1+i%1000] = Link(-1, nothing)
    end
    function total(link)
        sum = 0
        while link !== nothing
            sum, link = sum + link.value, link.next
        end
        sum
    end
    println(total(list))`);
  expect(output).toBe("12500002500000\n");
  expect(megabytes).toBeLessThan((3 * 5e6 * 16) / 2 ** 20 + 16);
});

test("a program that never allocates has no collector", async () => {
  expect((await build('println("hello")')).length).toBeLessThan(1000);
});
