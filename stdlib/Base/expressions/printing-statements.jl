# Quoted code as source text: the forms that start with a keyword or a macro's name.

function start_line(io::IO, indent::Int)
    print(io, "\n")
    for _ in 1:indent
        print(io, " ")
    end
end

# A heading and an indented body, up to where the next keyword starts.
function show_clause(io::IO, heading::String, @nospecialize(body), style::CodeStyle)
    print(io, heading)
    inner = indented(style)
    for step in steps_of(body)
        start_line(io, inner.indent)
        show_node(io, step, inner, -1)
    end
    start_line(io, style.indent)
end

# `args[i]` follows the keyword, and the next argument is the body.
function show_block(io::IO, keyword::String, args::Vector{Any}, i::Int, style::CodeStyle)
    header = steps_of(args[i])
    print(io, keyword)
    show_list(io, isempty(header) ? "" : " ", parts_of(header), "", style, keyword == "elseif" ? " " : ", ")
    show_clause(io, "", args[i+1], style)
end

function show_construct(io::IO, ex::Expr, style::CodeStyle, precedence::Int)
    head, args, count = ex.head, ex.args, length(ex.args)
    if head === :block
        show_clause(io, "begin", ex, style)
    elseif count == 2 && is_among(head, "for while function macro let")
        show_block(io, symbol_text(head), args, 1, style)
    elseif count >= 2 && is_among(head, "if elseif")
        show_block(io, symbol_text(head), args, 1, style)
        count == 3 && head_of(args[3]) === :elseif && return (show_node(io, args[3], style, -1); true)
        count == 3 && show_clause(io, "else", args[3], style)
    elseif head === :struct && count == 3
        show_block(io, args[1] === true ? "mutable struct" : "struct", args, 2, style)
    elseif head === :module && count == 3
        show_block(io, args[1] === true ? "module" : "baremodule", args, 2, style)
    elseif head === :do && count == 2
        lambda = (args[2]::Expr).args
        show_list(io, "", part_at(args, 1), " do ", style)
        show_list(io, "", parts_of((lambda[1]::Expr).args), "", style)
        show_clause(io, "", lambda[2], style)
    elseif head === :try && count >= 3
        show_clause(io, "try", args[1], style)
        args[3] === false || (args[2] === false ? show_clause(io, "catch", args[3], style) : show_block(io, "catch", args, 2, style))
        count >= 5 && show_clause(io, "else", args[5], style)
        count >= 4 && args[4] !== false && show_clause(io, "finally", args[4], style)
    elseif head === :quote && count == 1 && head_of(args[1]) === :block && !style.is_quoted
        show_clause(io, "quote", args[1], style)
    else
        return show_phrase(io, ex, style, precedence)
    end
    return show_text(io, "end")
end

function show_phrase(io::IO, ex::Expr, style::CodeStyle, precedence::Int)
    head, args, count = ex.head, ex.args, length(ex.args)
    all = parts_of(args)
    is_among(head, "break continue") && return show_text(io, symbol_text(head))
    if is_among(head, "return const global local export public")
        return show_text(io, symbol_text(head)) && show_list(io, " ", all, "", style, ", ", -1)
    end
    head === :abstract && return show_list(io, "abstract type ", all, " end", style)
    head === :primitive && return show_list(io, "primitive type ", all, " end", style, " ")
    head === :function && return show_list(io, "function ", all, " end", style)
    if is_among(head, "using import")
        return show_text(io, symbol_text(head)) && show_imports(io, " ", all, ", ")
    elseif head === :quote && count == 1
        name = args[1]
        name isa Symbol && return (show(io, name); true)
        return !style.is_quoted && show_list(io, ":(", all, ")", style, "", -1)
    end
    return head === :macrocall && count >= 2 && show_macro_call(io, args, style, precedence)
end

function show_imports(io::IO, before::String, parts::Parts, separator::String)
    print(io, before)
    for i in parts.first:parts.last
        item = parts.nodes[i]
        i > parts.first && parts.nodes[i-1] !== :. && print(io, separator)
        if item isa Symbol
            print(io, symbol_text(item))
        elseif head_of(item) === :(:)
            show_imports(io, "", part_at((item::Expr).args, 1), "") && show_imports(io, ": ", parts_of((item::Expr).args, 2), ", ")
        else
            show_imports(io, "", parts_of((item::Expr).args), head_of(item) === :as ? " as " : ".")
        end
    end
    return true
end

function show_macro_call(io::IO, args::Vector{Any}, style::CodeStyle, precedence::Int)
    name, text = args[1], args[length(args)]
    if name isa Symbol && text isa String && length(args) == 3 && endswith(symbol_text(name), "_str")
        for i in 2:sizeof(name)-4
            write(io, codeunit(symbol_text(name), i))
        end
        return show_text(io, "\"") && show_text(io, text) && show_text(io, "\"")
    end
    args[2] isa LineNumberNode && show_list(io, "", part_at(args, 2), " ", style)
    show_list(io, "", part_at(args, 1), "", style)
    precedence >= 0 && return show_arguments(io, "(", parts_of(args, 3), ")", style)
    return show_list(io, length(args) > 2 ? " " : "", parts_of(args, 3), "", style, " ", -1)
end
