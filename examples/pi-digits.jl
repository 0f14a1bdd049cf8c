# Streams the digits of π with Gibbons's spigot, whose state is three integers that grow without bound.
# The generator never ends. It runs only as far as its reader asks.

pi_digits() = Channel{Int}() do digits
    q, r, t = big(1), big(180), big(60)
    for i in Iterators.countfrom(2)
        digit = Int((q * (27i - 12) + 5r) ÷ 5t)
        put!(digits, digit)
        u = 3 * (3i + 1) * (3i + 2)
        q, r, t = 10q * i * (2i - 1), 10u * (q * (5i - 2) + r - digit * t), t * u
    end
end

places = isempty(ARGS) ? 200 : parse(Int, ARGS[1])
stream = pi_digits()
println(take!(stream), ".")
for line in Iterators.partition(Iterators.take(stream, places), 50)
    println(join(join.(Iterators.partition(line, 10)), " "))
end
