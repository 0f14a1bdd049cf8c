# MIME types, and `display`: the form of a value that may take several lines.

export MIME, showable, istextmime

struct MIME{name} end
MIME(name) = MIME{Symbol(name)}()

show(io::IO, ::MIME{name}) where {name} = print(io, "MIME type ", name)
print(io::IO, ::MIME{name}) where {name} = print(io, name)

show(io::IO, ::MIME"text/plain", x) = show(io, x)
show(io::IO, mime::AbstractString, x) = show(io, MIME(mime), x)

function istextmime(mime::Union{MIME,AbstractString})
    name = string(mime)
    return starts_with_bytes(name, "text/") || name in ("application/json", "application/javascript", "image/svg+xml")
end

repr(mime::AbstractString, x; context=nothing) = repr(MIME(mime), x; context)

function repr(mime::MIME, x; context=nothing)
    mime isa MIME"text/plain" && return sprint(show, mime, x; context)
    istextmime(mime) && return x isa String ? x : sprint(show, mime, x; context)
    buffer = IOBuffer()
    show(in_context(buffer, context), mime, x)
    return take!(buffer)
end

showable(mime::MIME, x) = hasmethod(show, Tuple{IO,typeof(mime),typeof(x)})
showable(mime::AbstractString, x) = showable(MIME(mime), x)

# What `@show` and `--echo` call.
@cold show_named(name, x) = println(name, " = ", repr(x))
@cold echo(x) = x === nothing || display(TextDisplay(prompt_context(stdout)), x)
@cold echo_error(e) = (print("ERROR: "); showerror(stdout, e); println())

# An error in a module that was typed at the prompt skips the rest of that module.
const HAS_MODULE_FAILED = Ref(false)

is_module_intact() = !HAS_MODULE_FAILED[]
echo_module_error(e) = (is_module_intact() && echo_error(e); HAS_MODULE_FAILED[] = true)
finish_module(m::Module) = is_module_intact() ? m : (HAS_MODULE_FAILED[] = false; nothing)

function show(io::IO, ::MIME"text/plain", f::Function)
    T = typeof(f)
    is_compact(io) && return show(io, f)
    f isa Union{ComposedFunction,Returns,Splat,BroadcastFunction} && return show(io, f)
    count = type_property(T, :method_count)
    type_property(T, :is_function) || type_property(T, :is_closure) ? print(io, nameof(f)) : print(io, "(::", T, ")")
    is_macro = type_property(T, :is_function) && startswith(String(nameof(f)), '@')
    print(io, is_macro ? " (macro with " : " (generic function with ", count, count == 1 ? " method)" : " methods)")
end

function show(io::IO, ::MIME"text/plain", T::Type)
    show(io, T)
    if T isa DataType && type_property(T, :is_function) && !is_compact(io)
        return print(io, " (singleton type of function ", nameof(T), ", subtype of Function)")
    end
    plain = type_property(T, :text_without_alias)
    is_compact(io) || plain == type_property(T, :text) || print(io, " (alias for ", plain, ")")
    return
end

print_count(io::IO, n::Integer, one::String, many::String) = print(io, " with ", n, " ", n == 1 ? one : many)

summary(io::IO, d::AbstractDict) = (showarg(io, d, true); print_count(io, length(d), "entry", "entries"))
summary(io::IO, s::AbstractSet) = (showarg(io, s, true); print_count(io, length(s), "element", "elements"))

shown_text(io::IO, x, T) = sprint(show_as, x, T; context=io)

# The rows that a screen has for the items under a heading.
item_rows(io::IO) = is_elided(io) ? displaysize(io)[1] - 4 : typemax(Int)

# Whether the item at `position` gives way to a row of dots.
is_past_screen(io::IO, position::Int, count::Int) = is_elided(io) && item_rows(io) <= position && item_rows(io) < count

function fit_to_width(text::String, width::Int)
    textwidth(text) <= width && return text
    buffer, used = IOBuffer(), 0
    for c in text
        (used += textwidth(c)) < width || break
        print(buffer, c)
    end
    print(buffer, "…")
    return take_string!(buffer)
end

function show(io::IO, ::MIME"text/plain", d::AbstractDict{K,V}) where {K,V}
    isempty(d) && return show(io, d)
    summary(io, d)
    print(io, ":")
    show_unless_circular(inner -> print_entries(inner, d), preferring_compact(io), d, is_leaf_type(Pair{K,V}))
end

function print_entries(io::IO, d::AbstractDict{K,V}) where {K,V}
    key_texts, value_texts = String[], String[]
    key_width = value_width = 0
    for (key, value) in d
        length(key_texts) < item_rows(io) || break
        push!(key_texts, shown_text(io, key, K))
        push!(value_texts, shown_text(io, value, V))
        key_width = max(key_width, textwidth(key_texts[end]))
        value_width = max(value_width, textwidth(value_texts[end]))
    end
    print_entry_lines(io, key_texts, value_texts, is_limited(io) ? key_width : 0, value_width, length(d))
end

function print_entry_lines(io::IO, key_texts, value_texts, key_width::Int, value_width::Int, count::Int)
    room = is_elided(io) ? max(displaysize(io)[2], 12) - 6 : typemax(Int)
    if is_elided(io) && key_width > max(room ÷ 2, room - value_width)
        key_width = max(cld(room, 3), room - value_width)
    end
    for i in 1:length(key_texts)
        is_last = is_past_screen(io, i, count)
        key, value = is_last ? ("⋮", "⋮") : (key_texts[i], value_texts[i])
        if is_elided(io)
            key, value = fit_to_width(key, key_width), fit_to_width(value, room - key_width)
        end
        print(io, "\n  ", key)
        print_repeated(io, " ", key_width - textwidth(key))
        print(io, " => ", value)
    end
end

function show(io::IO, ::MIME"text/plain", s::AbstractSet{T}) where {T}
    isempty(s) && return show(io, s)
    summary(io, s)
    print(io, ":")
    show_unless_circular(inner -> print_item_lines(inner, s, Any), io, s, is_leaf_type(T))
end

function print_item_lines(io::IO, items, T)
    position = 0
    for x in items
        print(io, "\n  ")
        is_past_screen(io, position += 1, length(items)) && return print(io, "⋮")
        is_elided(io) ? print(io, fit_to_width(shown_text(io, x, T), displaysize(io)[2] - 2)) : show_as(io, x, T)
    end
end

summary(io::IO, items::KeySet) = (print(io, "KeySet for a "); summary(io, items.dict))
summary(io::IO, items::ValueIterator) = (print(io, "ValueIterator for a "); summary(io, items.dict))

show(io::IO, ::MIME"text/plain", items::KeySet) = show_dict_part(io, items, ". Keys:")
show(io::IO, ::MIME"text/plain", items::ValueIterator) = show_dict_part(io, items, ". Values:")

function show_dict_part(io::IO, items, heading::String)
    isempty(items) && is_compact(io) && return show(io, items)
    summary(io, items)
    isempty(items) && return
    print(io, heading)
    print_item_lines(io, items, eltype(items))
end
