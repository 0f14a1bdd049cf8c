# The columns that text takes on a terminal, and fitting it to a number of them.

export textwidth, lpad, rpad, ltruncate, rtruncate, ctruncate

@inline textwidth(c::AbstractChar) = isascii(c) ? Int(' ' <= c <= '~') : unicode_width(c)
@noinline unicode_width(c::AbstractChar) = has_code_point(c) ? Int(host(:unicode_width, Int32, UInt32(c))) : 1

function textwidth(s::AbstractString)
    width = 0
    for c in s
        width += textwidth(c)
    end
    return width
end

lpad(x, width::Integer, fill::Union{AbstractChar,AbstractString}=' ') = padded_text(string(x), Int(width), fill, true)
rpad(x, width::Integer, fill::Union{AbstractChar,AbstractString}=' ') = padded_text(string(x), Int(width), fill, false)

function padded_text(s::AbstractString, width::Int, fill, is_left::Bool)
    lacking = width - textwidth(s)
    lacking <= 0 && return s
    textwidth(fill) == 0 && throw_zero_width_padding(fill, is_left)
    padding = repeat(fill, div(lacking, textwidth(fill)))
    remainder = rem(lacking, textwidth(fill))
    if remainder > 0
        padding *= fill isa AbstractChar ? fill : first(fill, remainder)
    end
    return is_left ? padding * s : s * padding
end

@cold function throw_zero_width_padding(fill, is_left::Bool)
    throw(ArgumentError(string(fill isa AbstractChar ? "a character" : "a string", " of zero textwidth cannot be used by ",
        is_left ? "lpad" : "rpad")))
end

# Takes characters from the chosen ends, the narrower side first, while they fit in `room` columns. Returns the index after
# those from the left and the start of those from the right.
function truncation_bounds(s::AbstractString, room::Int, takes_left::Bool, takes_right::Bool, prefers_left::Bool)
    stop, start = 1, ncodeunits(s) + 1
    left_width = right_width = 0
    while stop < start
        if takes_left && (!takes_right || left_width < right_width || left_width == right_width && prefers_left)
            c, next = char_at(s, stop)
            left_width += textwidth(c)
            left_width + right_width <= room || break
            stop = next
        else
            previous = char_start(s, start - 1)
            right_width += textwidth(s[previous])
            left_width + right_width <= room || break
            start = previous
        end
    end
    return (stop, start)
end

function truncated_text(s::AbstractString, width::Integer, replacement, sides::Bool...)
    width >= 0 || throw(ArgumentError("maxwidth $width should be non-negative"))
    textwidth(s) <= width && return s
    stop, start = truncation_bounds(s, Int(width) - textwidth(replacement), sides...)
    return string(substring_between(s, 1, stop), replacement, substring_from(s, start))
end

rtruncate(s::AbstractString, width::Integer, replacement::TextNeedle='…') =
    truncated_text(s, width, replacement, true, false, true)
ltruncate(s::AbstractString, width::Integer, replacement::TextNeedle='…') =
    truncated_text(s, width, replacement, false, true, true)
ctruncate(s::AbstractString, width::Integer, replacement::TextNeedle='…'; prefer_left::Bool=true) =
    truncated_text(s, width, replacement, true, true, prefer_left)
