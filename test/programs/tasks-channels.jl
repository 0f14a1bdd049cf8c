# Generators.
fibonacci(n) = Channel{Int}() do c
    a, b = 0, 1
    for _ in 1:n
        put!(c, a)
        a, b = b, a + b
    end
end
println(collect(fibonacci(10)), " ", sum(x^2 for x in fibonacci(5)))

struct Tree
    left::Union{Nothing,Tree}
    label::String
    right::Union{Nothing,Tree}
end
grow(lo, hi) = lo > hi ? nothing : (mid = (lo + hi) ÷ 2; Tree(grow(lo, mid - 1), string("n", mid), grow(mid + 1, hi)))
walk(c, ::Nothing) = 0
walk(c, t::Tree) = (n = walk(c, t.left); put!(c, t.label * "!"); n + 1 + walk(c, t.right))
println(join(Channel(c -> put!(c, walk(c, grow(1, 7)))), " "))

# Nested loops, with a value of every kind alive across each wait.
grid = Channel() do c
    scale, names = 0.5f0, ["a", "b"]
    for i in 1:2
        total = 0.0
        put!(c, :row)
        for name in names, k in 1:i
            total += k * scale
            put!(c, (name * string(i), total))
        end
    end
end
foreach(x -> print(x, " "), grid)
println()

function sieve(source)
    primes = Int[]
    while length(primes) < 12
        p = take!(source)
        push!(primes, p)
        source = let previous = source
            Channel{Int}(c -> foreach(n -> n % p == 0 || put!(c, n), previous))
        end
    end
    return primes
end
println(sieve(Channel{Int}(c -> foreach(n -> put!(c, n), Iterators.countfrom(2)))))

# The producer starts at once. A put hands over to the taker; a buffer lets the producer run ahead.
for size in (0, 2)
    c = Channel{Int}(size) do c
        for i in 1:3
            print("put", i, " ")
            put!(c, i)
        end
        print("end ")
    end
    print("made ")
    for x in c
        print("got", x, " ")
    end
    println(isopen(c))
end

function message(f)
    try
        f()
    catch e
        return sprint(showerror, e)
    end
end

c = Channel{Float64}(2)
println(c, " ", eltype(c), " ", isready(c), " ", put!(c, 1), " ", fetch(c), " ", isfull(push!(c, 2)))
println(repr("text/plain", c))
close(c)
println(message(() -> put!(c, 3)), " ", take!(c), " ", collect(c), " ", message(() -> take!(c)))
println(message(() -> Channel(-1)))
println(message(() -> fetch(Channel())))

failing = Channel{Int}(c -> (put!(c, 1); error("producer broke")))
println(take!(failing))
println(message(() -> collect(failing)))

jobs, results = Channel{Int}(Inf), Channel{Tuple{Int,Int}}(Inf)
foreach(job -> put!(jobs, job), 1:5)
close(jobs)
@sync for worker in 1:2
    @async for job in jobs
        yield()
        put!(results, (worker, job^2))
    end
end
close(results)
println(collect(results))

bound, reference = Channel{Int}(1), Ref{Task}()
bind(bound, @async put!(bound, 7))
println(collect(bound), " ", collect(Channel(c -> put!(c, 'x'); taskref=reference)), " ", istaskdone(reference[]))
println(first(split(message(() -> take!(Channel())), "\n")))
