# Quoted code as source text. `precedence` is that of the operator around it, and decides on parentheses; -1 is a statement.
# Any macro that calls `string` on its argument compiles all of this, so it is written to need few instances.

const INDENT_WIDTH = 4
const POWER_PRECEDENCE = 15
const DECLARATION_PRECEDENCE = 16

struct CodeStyle
    indent::Int
    # `show` writes code that gives the same tree when it is quoted, so it cannot write a quote or a `$` as it is.
    is_quoted::Bool
end

indented(style::CodeStyle) = CodeStyle(style.indent + INDENT_WIDTH, style.is_quoted)

const CodeNode = Union{Expr,QuoteNode,LineNumberNode,GlobalRef}

print(io::IO, node::CodeNode) = show_node(io, node, CodeStyle(0, false), -1)

function show(io::IO, node::CodeNode)
    if head_of(node) === :block
        show_clause(io, "quote", node, CodeStyle(0, true))
        print(io, "end")
    else
        print(io, ":(")
        show_node(io, node, CodeStyle(2, true), -1)
        print(io, ")")
    end
end

head_of(@nospecialize(node)) = node isa Expr ? node.head : Symbol("")

# The statements of a block, or else the node alone.
steps_of(@nospecialize(node)) = head_of(node) === :block ? (node::Expr).args : Expr(:block, node).args

# `heads` has a space between each two.
@noinline function is_among(head::Symbol, heads::String)
    word, matched = symbol_text(head), 0
    for i in 1:ncodeunits(heads)
        byte = codeunit(heads, i)
        if byte == 0x20
            matched == ncodeunits(word) && return true
            matched = 0
        else
            matched = 0 <= matched < ncodeunits(word) && codeunit(word, matched + 1) == byte ? matched + 1 : -1
        end
    end
    return matched == ncodeunits(word)
end

function show_node(io::IO, @nospecialize(node), style::CodeStyle, precedence::Int)
    if !(node isa Expr)
        show_unquoted(io, node, style.indent, precedence)
    elseif !(show_operation(io, node, style, precedence) || show_brackets(io, node, style) || show_construct(io, node, style, precedence))
        show_constructor_call(io, node)
    end
    return
end

show_unquoted(io::IO, x) = show_unquoted(io, x, 0, 0)
show_unquoted(io::IO, x, indent::Int) = show_unquoted(io, x, indent, 0)
show_unquoted(io::IO, x, ::Int, ::Int) = show(io, x)
show_unquoted(io::IO, ex::Expr, indent::Int, precedence::Int) = show_node(io, ex, CodeStyle(indent, false), precedence)
show_unquoted(io::IO, s::Symbol, ::Int, ::Int) = show_name(io, symbol_text(s))

function show_name(io::IO, name::String)
    (isidentifier(name) || isoperator(name) || !isempty(name) && codeunit(name, 1) == 0x40) && return print(io, name)
    print(io, "var")
    show(io, name)
end

function show_unquoted(io::IO, node::LineNumberNode, ::Int, ::Int)
    file = node.file
    print(io, "#= ")
    file === nothing ? print(io, "line ") : (print(io, symbol_text(file)); print(io, ":"))
    print(io, node.line)
    print(io, " =#")
end

function show_unquoted(io::IO, ref::GlobalRef, ::Int, ::Int)
    show(io, ref.mod)
    show_field_name(io, ref.name)
end

show_field_name(io::IO, name::Symbol) = (print(io, "."); isoperator(name) ? show(io, name) : show_name(io, symbol_text(name)))

function show_unquoted(io::IO, node::QuoteNode, ::Int, ::Int)
    node.value isa Symbol && return show(io, node.value)
    print(io, "\$(QuoteNode(")
    show(io, node.value)
    print(io, "))")
end

function show_constructor_call(io::IO, ex::Expr)
    print(io, "\$(Expr(")
    show(io, ex.head)
    for part in ex.args
        print(io, ", ")
        show(io, part)
    end
    print(io, "))")
end

# Some of an expression's arguments.
struct Parts
    nodes::Vector{Any}
    first::Int
    last::Int
end

parts_of(nodes::Vector{Any}, first::Int=1) = Parts(nodes, first, length(nodes))
part_at(nodes::Vector{Any}, i::Int) = Parts(nodes, i, i)

# Each of these gives `true`, which tells the caller that the expression is dealt with.

show_text(io::IO, text::String) = (print(io, text); true)

function show_list(io::IO, before::String, parts::Parts, after::String, style::CodeStyle, separator::String=", ", precedence::Int=0)
    print(io, before)
    for i in parts.first:parts.last
        i > parts.first && print(io, separator)
        node = parts.nodes[i]
        is_enclosed = i == parts.first && precedence >= POWER_PRECEDENCE && is_signed(node) || precedence > 0 && is_operator_name(node)
        is_enclosed && print(io, "(")
        show_node(io, node, indented(style), is_enclosed ? 0 : precedence)
        is_enclosed && print(io, ")")
    end
    return show_text(io, after)
end

is_operator_name(@nospecialize(node)) = node isa Symbol && isoperator(node)

function is_signed(@nospecialize(node))
    node isa Union{Signed,AbstractFloat} && return signbit(node)
    callee = node isa Expr && node.head === :call && length(node.args) == 2 ? node.args[1] : nothing
    return callee isa Symbol && isunaryoperator(callee)
end

function show_infix(io::IO, operands::Parts, operator::String, style::CodeStyle, level::Int, precedence::Int)
    is_enclosed = level <= precedence
    return show_list(io, is_enclosed ? "(" : "", operands, is_enclosed ? ")" : "", style, operator, level)
end

spaced(operator::Symbol) = " " * symbol_text(operator) * " "

# A node before a bracket or a dot, which bind tighter than any operator.
function show_primary(io::IO, nodes::Vector{Any}, style::CodeStyle, bare_heads::String="call ref curly . tuple vect \$ escape")
    node = nodes[1]
    is_bare = node isa Expr ? is_among(node.head, bare_heads) : !is_operator_name(node)
    return show_list(io, is_bare ? "" : "(", part_at(nodes, 1), is_bare ? "" : ")", style)
end

function show_arguments(io::IO, opening::String, parts::Parts, closing::String, style::CodeStyle)
    keywords = parts.first <= parts.last ? parts.nodes[parts.first] : nothing
    head_of(keywords) === :parameters || return show_list(io, opening, parts, closing, style)
    show_list(io, opening, parts_of(parts.nodes, parts.first + 1), "; ", style)
    return show_list(io, "", parts_of((keywords::Expr).args), closing, style)
end

function show_call(io::IO, args::Vector{Any}, style::CodeStyle, precedence::Int)
    callee, operands, count = args[1], parts_of(args, 2), length(args) - 1
    operator = callee isa GlobalRef ? callee.name : callee isa Symbol ? callee : nothing
    for operand in args
        is_among(head_of(operand), "... parameters kw") && (operator = nothing)
    end
    if operator !== nothing
        level = operator_precedence(operator)
        if operator === :* && count == 2 && is_coefficient(args[2], args[3])
            return show_infix(io, operands, "", style, level, precedence)
        elseif count == 1 && isunaryoperator(operator)
            is_enclosed = args[2] isa Union{Expr,Number} || is_operator_name(args[2])
            return show_text(io, symbol_text(operator)) && show_list(io, is_enclosed ? "(" : "", operands, is_enclosed ? ")" : "", style)
        elseif level > 0 && (count == 2 || count > 2 && is_among(operator, count == 3 ? "+ * ++ :" : "+ * ++"))
            return show_infix(io, operands, operator === :(:) ? ":" : spaced(operator), style, level, precedence)
        end
    end
    return show_primary(io, args, style) && show_arguments(io, "(", operands, ")", style)
end

# 2e would read as the start of a float.
function is_coefficient(@nospecialize(number), @nospecialize(name))
    number isa Union{Int,Float32,Float64} && name isa Symbol && sizeof(name) > 0 || return false
    letter = codeunit(symbol_text(name), 1)
    return letter != 0x65 && letter != 0x45 && letter != 0x66
end

function show_operation(io::IO, ex::Expr, style::CodeStyle, precedence::Int)
    head, args, count = ex.head, ex.args, length(ex.args)
    head === :call && count >= 1 && return show_call(io, args, style, precedence)
    if head === :comparison
        level = operator_precedence(:<)
        precedence >= level && print(io, "(")
        for i in 1:count
            iseven(i) ? show_list(io, " ", part_at(args, i), " ", style) : show_node(io, args[i], style, level)
        end
        return show_text(io, precedence >= level ? ")" : "")
    elseif count == 1
        is_among(head, "... '") && return show_primary(io, args, style) && show_text(io, symbol_text(head))
        is_prefix = is_among(head, style.is_quoted ? ":: <: >: &" : ":: <: >: & \$")
        return is_prefix && show_text(io, symbol_text(head)) && show_primary(io, args, style, head === :$ ? "\$" : "call ref curly . tuple vect")
    elseif head === :where && count >= 2
        is_enclosed = precedence >= DECLARATION_PRECEDENCE
        show_list(io, is_enclosed ? "(" : "", part_at(args, 1), " where ", style)
        show_list(io, count == 2 ? "" : "{", parts_of(args, 2), count == 2 ? "" : "}", style)
        return show_text(io, is_enclosed ? ")" : "")
    end
    count == 2 || return false
    head === :kw && return show_list(io, "", parts_of(args), "", style, " = ")
    head === :. && return show_dotted(io, args, style)
    head === Symbol("->") && return show_infix(io, parts_of(args), "->", style, 0, precedence)
    level = operator_precedence(head)
    return level > 0 && show_infix(io, parts_of(args), head === :(::) ? "::" : spaced(head), style, level, precedence)
end

function show_dotted(io::IO, args::Vector{Any}, style::CodeStyle)
    show_primary(io, args, style, ".")
    field = args[2]
    field isa Expr && field.head === :tuple && return show_arguments(io, ".(", parts_of(field.args), ")", style)
    name = field isa QuoteNode ? field.value : nothing
    name isa Symbol || return show_list(io, ".:(", part_at(args, 2), ")", style)
    show_field_name(io, name)
    return true
end

function show_brackets(io::IO, ex::Expr, style::CodeStyle)
    head, args, count = ex.head, ex.args, length(ex.args)
    is_typed = count >= 1 && is_among(head, "ref curly typed_vcat typed_hcat typed_comprehension")
    is_typed && show_primary(io, args, style)
    items = parts_of(args, is_typed ? 2 : 1)
    head === :tuple && return show_arguments(io, "(", items, count == 1 && head_of(args[1]) !== :parameters ? ",)" : ")", style)
    is_among(head, "vect ref") && return show_arguments(io, "[", items, "]", style)
    is_among(head, "braces curly") && return show_arguments(io, "{", items, "}", style)
    is_among(head, "vcat typed_vcat") && return show_list(io, "[", items, items.first == count ? ";]" : "]", style, "; ")
    is_among(head, "hcat typed_hcat") && return show_list(io, "[", items, "]", style, " ")
    head === :row && return show_list(io, "", items, "", style, " ")
    is_among(head, "comprehension typed_comprehension") && return show_generator(io, "[", args[count]::Expr, "]", style)
    is_among(head, "generator flatten") && return show_generator(io, "(", ex, ")", style)
    if head === :string
        print(io, "\"")
        for i in 1:count
            part = args[i]
            part isa String ? escape_string(io, part, "\"\$") : show_list(io, "\$(", part_at(args, i), ")", style)
        end
        return show_text(io, "\"")
    end
    return head === :filter && count >= 2 && show_list(io, "", parts_of(args, 2), " if ", style) && show_list(io, "", part_at(args, 1), "", style)
end

# A flattened generator nests its later loops inside its earlier ones.
function show_generator(io::IO, opening::String, ex::Expr, closing::String, style::CodeStyle)
    innermost = ex
    while innermost.head === :flatten
        innermost = (innermost.args[1]::Expr).args[1]::Expr
    end
    show_list(io, opening, part_at(innermost.args, 1), "", style)
    while ex.head === :flatten
        outer = ex.args[1]::Expr
        show_list(io, " for ", parts_of(outer.args, 2), "", style)
        ex = outer.args[1]::Expr
    end
    return show_list(io, " for ", parts_of(ex.args, 2), closing, style)
end
