# Quoted code is data, and prints with the parentheses that it needs.
n = 3
for ex in (
    :(a + b * $n),
    :((a + b) * c),
    :(a - (b - c)),
    :(2x^2),
    :(2x),
    :((-a)^2),
    :(f(x, y...; k=1)),
    :(v[1:2, end].name),
    :(a < b <= c),
    :(x = a && !b),
    :(x += (1,)),
    :(Vector{T} where {T<:Real}),
    :([i for i in 1:3 if i > 1]),
    :([1 2; 3 4]),
    :(f.(x, :s, "t$y")),
)
    println(ex)
end

sum_of = Expr(:call, :+, 1, Expr(:call, :*, 4, 5))
show(sum_of)
println(" ", sum_of.head, " ", sum_of.args, " ", sum_of == :(1 + 4 * 5), " ", Meta.isexpr(sum_of, :call, 3))
twin = copy(sum_of)
twin.args[3].args[1] = :-
println(sum_of, " | ", twin)
println(repr(QuoteNode(:a)), " ", LineNumberNode(4, :file), " ", Expr(:unheard_of, 1))
display(Base.remove_linenums!(quote
    while x > 0
        if x == 1
            return x
        else
            x -= 1
        end
    end
end))
dump(:(f(1)))
