# Strings and characters at the REPL.

function show(io::IO, ::MIME"text/plain", c::AbstractChar)
    show(io, c)
    is_compact(io) && return
    if ismalformed(c)
        print(io, ": Malformed UTF-8")
    else
        print(io, isoverlong(c) ? ": [overlong] " : ": ", decode_overlong(Char(c)) < 0x80 ? "ASCII/" : "", "Unicode U+")
        print(io, uppercase(sprint(print_hex_escape, "", decode_overlong(Char(c)), 4)))
    end
    print(io, " (category ", category_abbrev(c), ": ", category_string(c), ")")
end

omission_note(count::Int) = string(" ⋯ ", count, " bytes ⋯ ")

# Where output is limited, a string takes one line inside a collection and seven on its own.
function show(io::IO, ::MIME"text/plain", s::AbstractString; limit::Union{Int,Nothing}=nothing)
    limit === nothing && !get(io, :limit, false) && return show(io, s)
    width = limit === nothing ? max(20, displaysize(io)[2]) * (get(io, :typeinfo, nothing) === nothing ? 7 : 1) : limit
    textwidth(s) <= width && return show(io, s)
    stop, start = truncation_bounds(s, width - textwidth(omission_note(ncodeunits(s))) - 2, true, true, true)
    note = omission_note(start - stop)
    ncodeunits(note) <= textwidth(substring_between(s, stop, start)) || return show(io, s)
    show(io, substring_between(s, 1, stop))
    print(io, note)
    show(io, substring_from(s, start))
end
