# Quoted code as source text. `precedence` is that of the operator around it, and decides on parentheses.

const INDENT_WIDTH = 4
const POWER_PRECEDENCE = 15
const DECLARATION_PRECEDENCE = 16

print(io::IO, node::Union{Expr,QuoteNode,LineNumberNode,GlobalRef}) = (show_unquoted(io, node, 0, -1); nothing)

function show(io::IO, node::Union{Expr,QuoteNode,LineNumberNode,GlobalRef})
    isexpr(node, :block) && return (show_clause(io, "quote", node, 0); print(io, "end"))
    print(io, ":(", node, ")")
end

show_unquoted(io::IO, x) = show_unquoted(io, x, 0, 0)
show_unquoted(io::IO, x, indent::Int) = show_unquoted(io, x, indent, 0)
show_unquoted(io::IO, x, ::Int, ::Int) = show(io, x)

function show_unquoted(io::IO, s::Symbol, ::Int, ::Int)
    name = String(s)
    isidentifier(name) || isoperator(name) || startswith(name, '@') ? print(io, name) : print(io, "var", repr(name))
end

function show_unquoted(io::IO, node::LineNumberNode, ::Int, ::Int)
    print(io, "#= ", node.file === nothing ? "line " : string(node.file, ":"), node.line, " =#")
end

function show_unquoted(io::IO, ref::GlobalRef, ::Int, ::Int)
    print(io, ref.mod, ".")
    isoperator(ref.name) ? show(io, ref.name) : show_unquoted(io, ref.name, 0, 0)
end

function show_unquoted(io::IO, node::QuoteNode, ::Int, ::Int)
    node.value isa Symbol ? show(io, node.value) : print(io, "\$(QuoteNode(", repr(node.value; context=io), "))")
end

function show_unquoted(io::IO, ex::Expr, indent::Int, precedence::Int)
    show_operation(io, ex, indent, precedence) || show_brackets(io, ex, indent) || show_construct(io, ex, indent) ||
        show_constructor_call(io, ex)
    return
end

function show_constructor_call(io::IO, ex::Expr)
    print(io, "\$(Expr(", repr(ex.head))
    foreach(part -> (print(io, ", "); show(io, part)), ex.args)
    print(io, "))")
end

# Prints its arguments in turn: a string as it is, a list with commas, and anything else as a node. The result, `true`,
# tells the caller that the expression is dealt with.
function show_pieces(io::IO, indent::Int, pieces...)
    foreach(piece -> piece isa String ? print(io, piece) : show_nodes(io, piece, ", ", indent), pieces)
    return true
end

function show_nodes(io::IO, nodes::Vector{Any}, separator::String, indent::Int, precedence::Int=0)
    for i in 1:length(nodes)
        i > 1 && print(io, separator)
        node = nodes[i]
        is_signed = isexpr(node, :call, 2) && is_unary_name(node.args[1]) || node isa Union{Signed,AbstractFloat} && node < 0
        is_enclosed = i == 1 && precedence >= POWER_PRECEDENCE && is_signed || precedence > 0 && is_operator_name(node)
        is_enclosed && print(io, "(")
        show_unquoted(io, node, indent, is_enclosed ? 0 : precedence)
        is_enclosed && print(io, ")")
    end
end

is_operator_name(node) = node isa Symbol && isoperator(node)
is_unary_name(node) = node isa Symbol && isunaryoperator(node)

function show_infix(io::IO, operands::Vector{Any}, operator::String, indent::Int, level::Int, precedence::Int)
    level <= precedence && print(io, "(")
    show_nodes(io, operands, operator, indent, level)
    level <= precedence && print(io, ")")
    return true
end

is_primary(node) = node isa Expr ? node.head in (:call, :ref, :curly, :., :tuple, :vect) : !is_operator_name(node)

# A node before a bracket or a dot, which bind tighter than any operator.
function show_primary(io::IO, node, indent::Int, is_bare::Bool=is_primary(node))
    is_bare || print(io, "(")
    show_unquoted(io, node, indent, is_bare ? DECLARATION_PRECEDENCE : 0)
    is_bare || print(io, ")")
    return true
end

function show_arguments(io::IO, opening::String, args::Vector{Any}, closing::String, indent::Int)
    keywords = isempty(args) ? nothing : args[1]
    isexpr(keywords, :parameters) || return show_pieces(io, indent, opening, args, closing)
    return show_pieces(io, indent, opening, args[2:end], "; ", (keywords::Expr).args, closing)
end

function show_call(io::IO, callee, operands::Vector{Any}, indent::Int, precedence::Int)
    count = length(operands)
    callee isa GlobalRef && isoperator(callee.name) && (callee = callee.name)
    if callee isa Symbol && !any(operand -> isexpr(operand, (Symbol("..."), :parameters, :kw)), operands)
        level = operator_precedence(callee)
        if callee === :* && count == 2 && is_coefficient(operands[1], operands[2])
            return show_infix(io, operands, "", indent, level, precedence)
        elseif count == 1 && isunaryoperator(callee)
            is_enclosed = operands[1] isa Union{Expr,Number} || is_operator_name(operands[1])
            return show_pieces(io, indent, String(callee), is_enclosed ? "(" : "", operands, is_enclosed ? ")" : "")
        elseif level > 0 && (count == 2 || count > 2 && callee in (:+, :*, :++) || count == 3 && callee === :(:))
            return show_infix(io, operands, callee === :(:) ? ":" : " $callee ", indent, level, precedence)
        end
    end
    show_primary(io, callee, indent)
    return show_arguments(io, "(", operands, ")", indent)
end

# 2e would read as the start of a float.
function is_coefficient(number, name)
    return number isa Union{Int,Float32,Float64} && name isa Symbol && !(first(String(name)) in ('e', 'E', 'f'))
end

function show_operation(io::IO, ex::Expr, indent::Int, precedence::Int)
    head, args, count = ex.head, ex.args, length(ex.args)
    head === :call && count >= 1 && return show_call(io, args[1], args[2:end], indent, precedence)
    if head === :comparison
        is_enclosed = precedence >= operator_precedence(:<)
        is_enclosed && print(io, "(")
        for i in 1:count
            iseven(i) ? print(io, " ", args[i], " ") : show_unquoted(io, args[i], indent, operator_precedence(:<))
        end
        return show_pieces(io, indent, is_enclosed ? ")" : "")
    elseif count == 1
        head in (Symbol("..."), Symbol("'")) && return show_primary(io, args[1], indent) && show_pieces(io, indent, String(head))
        return head in (:(::), :<:, :>:, :&, Symbol("\$")) && show_pieces(io, indent, String(head)) && show_primary(io, args[1], indent)
    elseif head === :where && count >= 2
        is_enclosed = precedence >= DECLARATION_PRECEDENCE
        show_pieces(io, indent, is_enclosed ? "(" : "", args[1:1], count == 2 ? " where " : " where {", args[2:end])
        return show_pieces(io, indent, count == 2 ? "" : "}", is_enclosed ? ")" : "")
    end
    count == 2 || return false
    head === :kw && return show_pieces(io, indent, args[1:1], " = ", args[2:2])
    head === :. && return show_dotted(io, args[1], args[2], indent)
    head === Symbol("->") && return show_infix(io, args, "->", indent, 0, precedence)
    level = operator_precedence(head)
    return level > 0 && show_infix(io, args, head === :(::) ? "::" : " $head ", indent, level, precedence)
end

function show_dotted(io::IO, owner, field, indent::Int)
    show_primary(io, owner, indent, is_primary(owner) && (!(owner isa Expr) || owner.head === :.))
    field isa Expr && field.head === :tuple && return show_arguments(io, ".(", field.args, ")", indent)
    name = field isa QuoteNode ? field.value : nothing
    name isa Symbol || return show_pieces(io, indent, ".:(", Any[field], ")")
    return show_pieces(io, indent, ".", isidentifier(name) ? String(name) : repr(name))
end

function show_brackets(io::IO, ex::Expr, indent::Int)
    head, args, count = ex.head, ex.args, length(ex.args)
    if head in (:ref, :curly, :typed_vcat, :typed_hcat, :typed_comprehension) && count >= 1
        show_primary(io, args[1], indent)
        head = head === :typed_vcat ? :vcat : head === :typed_hcat ? :hcat : head === :curly ? :braces :
               head === :ref ? :vect : :comprehension
        args = args[2:end]
    end
    if head === :tuple
        return show_arguments(io, "(", args, count == 1 && !isexpr(args[1], :parameters) ? ",)" : ")", indent)
    elseif head === :vect || head === :braces
        return show_arguments(io, head === :vect ? "[" : "{", args, head === :vect ? "]" : "}", indent)
    elseif head === :vcat || head === :hcat || head === :row
        head === :row || print(io, "[")
        show_nodes(io, args, head === :vcat ? "; " : " ", indent)
        return show_pieces(io, indent, head === :row ? "" : head === :vcat && length(args) == 1 ? ";]" : "]")
    elseif head === :comprehension || head === :generator || head === :flatten
        print(io, head === :comprehension ? "[" : "(")
        show_generator(io, head === :comprehension ? args[1]::Expr : ex, indent)
        return show_pieces(io, indent, head === :comprehension ? "]" : ")")
    elseif head === :string
        print(io, "\"")
        for part in args
            part isa String ? escape_string(io, part, "\"\$") : show_pieces(io, indent, "\$(", Any[part], ")")
        end
        return show_pieces(io, indent, "\"")
    end
    return head === :filter && count >= 2 && show_pieces(io, indent, args[2:end], " if ", args[1:1])
end

# A flattened generator nests its later loops inside its earlier ones.
function show_generator(io::IO, ex::Expr, indent::Int)
    loops = Vector{Any}[]
    while ex.head === :flatten
        outer = ex.args[1]::Expr
        push!(loops, outer.args[2:end])
        ex = outer.args[1]::Expr
    end
    push!(loops, ex.args[2:end])
    show_unquoted(io, ex.args[1], indent)
    foreach(loop -> show_pieces(io, indent, " for ", loop), loops)
end

# A heading and an indented body, up to where the next keyword starts.
function show_clause(io::IO, heading::String, body, indent::Int)
    print(io, heading)
    for step in (isexpr(body, (:block, :quote)) ? (body::Expr).args : Any[body])
        print(io, "\n", " "^(indent + INDENT_WIDTH))
        show_unquoted(io, step, indent + INDENT_WIDTH, -1)
    end
    print(io, "\n", " "^indent)
end

function show_block(io::IO, keyword::String, header, body, indent::Int)
    parts = isexpr(header, :block) ? (header::Expr).args : Any[header]
    show_pieces(io, indent, keyword, isempty(parts) ? "" : " ", parts)
    show_clause(io, "", body, indent)
    return true
end

function show_construct(io::IO, ex::Expr, indent::Int)
    head, args, count = ex.head, ex.args, length(ex.args)
    keyword = String(head)
    if head === :block
        show_clause(io, "begin", ex, indent)
    elseif head in (:for, :while, :function, :macro, :let) && count == 2
        show_block(io, keyword, args[1], args[2], indent)
    elseif head in (:if, :elseif) && count >= 2
        show_block(io, keyword, args[1], args[2], indent)
        count == 3 && isexpr(args[3], :elseif) && return show_pieces(io, indent, args[3:3])
        count == 3 && show_clause(io, "else", args[3], indent)
    elseif head === :struct && count == 3
        show_block(io, args[1] === true ? "mutable struct" : "struct", args[2], args[3], indent)
    elseif head === :module && count == 3
        show_block(io, args[1] === true ? "module" : "baremodule", args[2], args[3], indent)
    elseif head === :do && count == 2
        lambda = args[2]::Expr
        show_pieces(io, indent, args[1:1], " do ", (lambda.args[1]::Expr).args)
        show_clause(io, "", lambda.args[2], indent)
    elseif head === :try && count >= 3
        show_clause(io, "try", args[1], indent)
        args[3] === false || show_block(io, "catch", args[2] === false ? Expr(:block) : args[2], args[3], indent)
        count >= 5 && show_clause(io, "else", args[5], indent)
        count >= 4 && args[4] !== false && show_clause(io, "finally", args[4], indent)
    elseif head === :quote && count == 1 && isexpr(args[1], :block)
        show_clause(io, "quote", args[1], indent)
    else
        return show_phrase(io, ex, indent)
    end
    return show_pieces(io, indent, "end")
end

function show_phrase(io::IO, ex::Expr, indent::Int)
    head, args, count = ex.head, ex.args, length(ex.args)
    head in (:break, :continue) && return show_pieces(io, indent, String(head))
    head in (:return, :const, :global, :local, :export) && return show_pieces(io, indent, String(head), " ", args)
    head === :abstract && return show_pieces(io, indent, "abstract type ", args, " end")
    head === :function && return show_pieces(io, indent, "function ", args, " end")
    head === :quote && count == 1 && return show_pieces(io, indent, args[1] isa Symbol ? repr(args[1]) : ":($(args[1]))")
    head === :macrocall && count >= 2 || return false
    args[2] isa LineNumberNode && print(io, args[2], " ")
    show_nodes(io, pushfirst!(args[3:end], args[1]), " ", indent)
    return true
end
