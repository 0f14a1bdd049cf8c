# `eval` whose value or effects matter, generators that keep a table, Base.Cartesian, @memoize and @static.
using Base.Cartesian, Memoize

formula = :(1 + 2 * 3)
println(eval(formula), " ", eval(Meta.parse("max(4, 9)")))
for (name, values) in ((:low, [1, 2]), (:high, [30]))
    @eval const $name = $values
    println("made ", name)
end
define(name, factor) = @eval $name(x) = x * $factor
define(:triple, 3)
println(triple(sum(low) + sum(high)))
z = 1
for i in 1:3
    @eval z = $(z + i)
end
println(z)
try
    eval(:(error("evaluated")))
catch e
    println(e.msg)
end

@generated function square_of(::Val{N}, i) where {N}
    table = [k^2 for k in 1:N]
    return :($table[i] + $(1 // 2))
end
@generated function total(a::Array{T,N}) where {T,N}
    quote
        s = zero(T)
        @nloops $N i a begin
            s += @nref $N a i
        end
        s
    end
end
println(square_of(Val(5), 4), " ", total([1 2; 3 4]), " ", total([0.5]), " ", Base.@ntuple 3 d -> d * d)

@memoize fibonacci(n) = n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)
function scaled_fibonacci(unit)
    @memoize Dict term(n; step=1) = n < 2 ? n * unit : term(n - step) + term(n - 2)
    return term(50)
end
println(fibonacci(90), " ", length(memoize_cache(fibonacci)), " ", scaled_fibonacci(1), " ", scaled_fibonacci(2))

@static if VERSION < v"1.0"
    @no_such_macro
else
    era() = "modern"
end
println(era())
