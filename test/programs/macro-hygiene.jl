# Whose names are whose: macros in modules, macros that call and define macros, and what a macro leaves behind.
module Tools
export @twice, @counted
calls = 0
helper(x) = 2x
macro twice(ex) :(helper($(esc(ex)))) end
macro counted(ex) quote global calls += 1; $(esc(ex)) end end
macro fourfold(ex) :(@twice @twice $(esc(ex))) end
macro site() :(($(QuoteNode(nameof(__module__))), $(__source__.line))) end
end
using .Tools
helper(x) = -1
let v = 3, calls = 10
    println(@twice(v), " ", Tools.@fourfold(v), " ", @counted(calls), " ", Tools.calls, " ", Tools.@site)
end
println(@macroexpand Tools.@fourfold v)

scaled(x; by=1) = x * by
macro binders(ex)
    quote
        by = 2
        f(x, y=by; z=1) = x + y + z
        pair = (by = by, total = sum(f(i; z=0) for i in 1:2))
        (; total) = pair
        try
            error("inner")
        catch e
            scaled($(esc(ex)); by) + total + length(e.msg)
        end
    end
end
binders(by, f, i, e, pair) = @binders by + f + i + e + pair
println(binders(1, 10, 100, 1000, 10000))

macro factorial(n) n <= 1 ? 1 : :($n * @factorial($(n - 1))) end
macro constant(name, value) esc(:(macro $name() $value end)) end
@constant seven 7
macro kind(::Int) "integer" end
macro kind(::Symbol) "name" end
macro kind(args...) "$(length(args)) things" end
println(@factorial(10), " ", @seven(), " ", @kind(1), " ", @kind(x), " ", @kind(1, 2))

const SEEN = Symbol[]
macro register(name)
    push!(SEEN, name)
    return length(SEEN)
end
macro once(ex)
    cache = Int[]
    return :(isempty($cache) && push!($cache, $(esc(ex))); $cache[1])
end
macro loud()
    println("expanding")
    return :(println("running"))
end
registered() = @register(a) + 10 * @register(b)
first_of(n) = @once n
announce() = @loud
println(registered(), " ", @register(c), " ", SEEN, " ", first_of(4), first_of(5))
announce()

macro text_str(template)
    parts = [isodd(i) ? String(part) : esc(Meta.parse(part)) for (i, part) in enumerate(split(template, '|'))]
    return :(string($(parts...)))
end
let w = 3
    println(text"w is |w|, and |2w + 0.5| is more")
end
