# Scoped values, values computed once, a pipe between tasks, persistent dictionaries, and macros that write code.
using Base.ScopedValues
using Base.Cartesian
line(values...) = println(join(map(repr, values), " "))

const depth = ScopedValue(0)
const user = ScopedValue{String}()
task = with(() -> @task(depth[]), depth => 2)
line(depth[], (@with depth => 1 user => "ada" (depth[], user[])), isassigned(user), fetch(schedule(task)))

const setting = OncePerProcess{Int}(() -> (println("computed"); 7))
line(setting() + setting())

pipe = Base.BufferStream()
@async (println(pipe, "first"); yield(); print(pipe, "second"); closewrite(pipe))
line(readlines(pipe))

small = Base.PersistentDict(0 => 0)
large = foldl((d, n) -> Base.PersistentDict(d, n => n^2), 1:100; init=small)
line(length(small), length(large), large[12], sum(values(large)), haskey(Base.delete(large, 12), 12), haskey(large, 12))

function corner_sum(A)
    total = 0
    @nloops 2 i (d -> d == 1 ? (1:2) : (2:3)) begin
        total += @nref 2 A i
    end
    @nexprs 2 d -> (x_d = d == 1 ? total : x_{d-1} + d)
    return (@ntuple 2 x), (@ncall 2 max 0 x), (@nall 2 d -> x_d > 16)
end
line(corner_sum([1 2 3; 4 5 6; 7 8 9]))

Base.@irrational τ 6.283185307179586 2big(π)
line(τ, τ / 2 == Float64(π), τ > 6.283185307179586, rationalize(Int8, π), repr("text/html", html"<hr>"))

function (@main)(args)
    println("main with ", length(args), " arguments")
end
println("top level")
