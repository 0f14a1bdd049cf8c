# Looking at quoted code.

export quot, isexpr, isidentifier, isoperator, isunaryoperator, isbinaryoperator, ispostfixoperator, show_sexpr

import Base: isexpr, isidentifier, isoperator, isunaryoperator, isbinaryoperator, ispostfixoperator

quot(x) = Expr(:quote, x)

struct ParseError <: Exception
    msg::String
end

Base.showerror(io::IO, e::ParseError) = print(io, "ParseError: ", e.msg)

parse(text::AbstractString) = ask_compiler("parse", Base, String(text), false)

show_sexpr(x) = show_sexpr(stdout, x)
show_sexpr(io::IO, x, indent::Int=0) = show(io, x)
show_sexpr(io::IO, node::QuoteNode, indent::Int=0) = (print(io, "(:quote, #QuoteNode\n  "); show_sexpr(io, node.value); print(io, "\n)"))

function show_sexpr(io::IO, ex::Expr, indent::Int=0)
    print(io, "(")
    show(io, ex.head)
    for part in ex.args
        ex.head === :block ? print(io, ",\n", " "^(indent + 2)) : print(io, ", ")
        show_sexpr(io, part, indent + 2)
    end
    print(io, isempty(ex.args) ? ",)" : ex.head === :block ? "\n" * " "^indent * ")" : ")")
end
