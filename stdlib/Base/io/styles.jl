# Colours and other styles of a terminal.

export printstyled

const COLOR_NAMES = ("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white")

has_color(io::IO) = get(io, :color, bare_stream(io) isa Console && host(:is_terminal, Bool, bare_stream(io).descriptor))::Bool

color_code(color::Integer) = string("38;5;", color)

function color_code(color::Symbol)
    name = color === :gray || color === :grey ? "light_black" : String(color)
    for i in 1:8
        name == COLOR_NAMES[i] && return string(29 + i)
        name == "light_" * COLOR_NAMES[i] && return string(89 + i)
    end
    return color === :normal ? "0" : color === :bold ? "1" : color === :underline ? "4" : "39"
end

printstyled(values...; styles...) = printstyled(stdout, values...; styles...)

function printstyled(io::IO, values...; color::Union{Symbol,Integer}=:normal, bold::Bool=false, italic::Bool=false,
                     underline::Bool=false, blink::Bool=false, reverse::Bool=false, hidden::Bool=false)
    has_color(io) || return print(io, values...)
    opening = string("\e[", color_code(color), "m")
    closing = color === :normal ? "" : color === :bold ? "\e[22m" : color === :underline ? "\e[24m" : "\e[39m"
    for (is_on, code) in ((bold, 1), (italic, 3), (underline, 4), (blink, 5), (reverse, 7), (hidden, 8))
        is_on || continue
        opening = string(opening, "\e[", code, "m")
        closing = string("\e[", code == 1 ? 22 : 20 + code, "m", closing)
    end
    print_styled_lines(io, sprint(print, values...; context=io), opening, closing)
end

# Each line is styled on its own, so that a pager can show any of them.
function print_styled_lines(io::IO, text::String, opening::String, closing::String)
    lines = IOBuffer(text)
    while !eof(lines)
        line = readuntil(lines, '\n')
        isempty(line) || print(io, opening, line, closing)
        byte_at(text, position(lines)) == 0x0a && print(io, "\n")
    end
end
