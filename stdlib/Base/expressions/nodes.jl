# Quoted code as plain data. Nothing evaluates it.

export Expr, QuoteNode, LineNumberNode, esc, gensym

mutable struct Expr
    head::Symbol
    args::Vector{Any}
    Expr(head::Symbol, args...) = new(head, Any[args...])
end

struct QuoteNode
    value
end

struct LineNumberNode
    line::Int
    file::Union{Nothing,Symbol}
end
LineNumberNode(line::Integer) = LineNumberNode(line, nothing)
LineNumberNode(line::Integer, file::String) = LineNumberNode(line, Symbol(file))

==(a::Expr, b::Expr) = a.head === b.head && isequal(a.args, b.args)
==(a::QuoteNode, b::QuoteNode) = isequal(a.value, b.value)
hash(ex::Expr, h::UInt) = hash(ex.args, hash(ex.head, h))
hash(node::QuoteNode, h::UInt) = hash(node.value, hash(:QuoteNode, h))

function copy(ex::Expr)
    twin = Expr(ex.head)
    for part in ex.args
        push!(twin.args, part isa Expr ? copy(part) : part)
    end
    return twin
end

isexpr(x, head::Symbol) = x isa Expr && x.head === head
isexpr(x, heads) = x isa Expr && x.head in heads
isexpr(x, heads, count::Int) = isexpr(x, heads) && length(x.args) == count

esc(x) = Expr(:escape, x)

const SYMBOLS_GENERATED = Ref(0)
gensym() = Symbol("##", SYMBOLS_GENERATED[] += 1)
gensym(tag::Union{String,Symbol}) = Symbol("##", tag, "#", SYMBOLS_GENERATED[] += 1)

remove_linenums!(x) = x

function remove_linenums!(ex::Expr)
    isexpr(ex, (:block, :quote)) && filter!(part -> !(part isa LineNumberNode), ex.args)
    foreach(remove_linenums!, ex.args)
    return ex
end
