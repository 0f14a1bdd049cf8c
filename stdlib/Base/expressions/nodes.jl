# Quoted code as plain data.

export Expr, QuoteNode, LineNumberNode, GlobalRef, esc, gensym

mutable struct Expr
    head::Symbol
    args::Vector{Any}
    Expr(head::Symbol) = new(head, Any[])
end

Expr(head::Symbol, first, rest...) = with_parts(with_part(Expr(head), first), rest)

# A quote is compiled to calls of these two.
@noinline with_part(ex::Expr, @nospecialize(part)) = (push!(ex.args, is_staged() && may_nest(part) ? QuoteNode(part) : part); ex)

# A collection that is made from the arguments of one `Expr` and put into another has a type that grows without end.
# In a `QuoteNode` it does not, and it evaluates to the same.
may_nest(@nospecialize(part)) = is_variadic(part) || part isa Array{<:Array}

function with_parts(ex::Expr, parts)
    for part in parts
        with_part(ex, part)
    end
    return ex
end

struct GlobalRef
    mod::Module
    name::Symbol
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

isexpr(@nospecialize(x), head::Symbol) = x isa Expr && x.head === head
isexpr(x, heads) = x isa Expr && x.head in heads
isexpr(x, heads, count::Int) = isexpr(x, heads) && length(x.args) == count

esc(x) = Expr(:escape, x)

const SYMBOLS_GENERATED = Ref(0)
gensym() = Symbol("##", next_symbol_number())
gensym(tag::Union{String,Symbol}) = Symbol("##", tag, "#", next_symbol_number())

function next_symbol_number()
    number = SYMBOLS_GENERATED[] += 1
    is_staged() && host(:note_symbol, Nothing, number)
    return number
end

remove_linenums!(x) = x

function remove_linenums!(ex::Expr)
    isexpr(ex, (:block, :quote)) && filter!(part -> !(part isa LineNumberNode), ex.args)
    foreach(remove_linenums!, ex.args)
    return ex
end
