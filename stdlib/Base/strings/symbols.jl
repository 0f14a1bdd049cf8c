# Symbols, and which of them are names or operators.

String(s::Symbol) = symbol_text(s)
Symbol(s::Symbol) = s
Symbol(s::String) = text_symbol(s)
Symbol(bytes::Vector{UInt8}) = text_symbol(string_of_bytes(bytes))
Symbol(values...) = text_symbol(string(values...))

sizeof(s::Symbol) = ncodeunits(symbol_text(s))
cmp(a::Symbol, b::Symbol) = cmp(symbol_text(a), symbol_text(b))
isless(a::Symbol, b::Symbol) = cmp(a, b) < 0

@inline is_id_start_char(c::AbstractChar) =
    isascii(c) ? 'a' <= c <= 'z' || 'A' <= c <= 'Z' || c == '_' : is_unicode_name_char(c, true)
is_id_char(c::AbstractChar) = isascii(c) ? is_id_start_char(c) || isdigit(c) || c == '!' : is_unicode_name_char(c, false)
is_unicode_name_char(c::AbstractChar, is_first::Bool) = isvalid(c) && host(:is_name_character, Bool, UInt32(c), is_first)

isidentifier(s::Symbol) = isidentifier(symbol_text(s))
isidentifier(s::AbstractString) =
    !isempty(s) && is_id_start_char(char_at(s, 1)[1]) && all(is_id_char, s) && s != "true" && s != "false"

# The level of a binary operator, or 0.
operator_precedence(s::Symbol) = Int(host(:operator_precedence, Int32, symbol_text(s)))
isoperator(s::Union{Symbol,AbstractString}) = host(:is_operator, Bool, String(s))
isunaryoperator(s::Symbol) = host(:is_unary_operator, Bool, symbol_text(s))
isbinaryoperator(s::Symbol) = host(:is_binary_operator, Bool, symbol_text(s))
ispostfixoperator(s::Union{Symbol,AbstractString}) = startswith(String(s), '\'') && isoperator(s)
operator_associativity(s::Symbol) = Symbol(host_string(host(:operator_associativity, Int32, symbol_text(s))))

print(io::IO, s::Symbol) = print(io, symbol_text(s))

function show(io::IO, s::Symbol)
    text = symbol_text(s)
    if isidentifier(text)
        print(io, ":", text)
    elseif !isoperator(text) || text == "'"
        print(io, "Symbol(")
        show(io, text)
        print(io, ")")
    elseif host(:is_quoted_in_parentheses, Bool, text)
        print(io, ":(", text, ")")
    else
        print(io, ":", text)
    end
end
