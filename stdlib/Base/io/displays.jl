# Where `display` sends a value, and text that carries its own MIME type.

export AbstractDisplay, TextDisplay, display, displayable, redisplay, pushdisplay, popdisplay, HTML, Text

abstract type AbstractDisplay end

struct TextDisplay{Stream<:IO} <: AbstractDisplay
    io::Stream
end

display(d::TextDisplay, x) = display(d, MIME"text/plain"(), x)
display(d::AbstractDisplay, mime::AbstractString, x) = display(d, MIME(mime), x)

function display(d::TextDisplay, mime::MIME, x)
    mime isa MIME"text/plain" || istextmime(mime) || throw_method_error(display, (d, mime, x), false, "")
    show(d.io, mime, x)
    println(d.io)
end

displayable(d::AbstractDisplay, mime::AbstractString) = displayable(d, MIME(mime))
displayable(d::AbstractDisplay, mime::MIME) = hasmethod(display, Tuple{typeof(d),typeof(mime),Any})
displayable(::TextDisplay, mime::MIME) = istextmime(mime)

# A program that never calls `pushdisplay` stores nothing here, and so has no code to look for a display.
mutable struct DisplayStack
    pushed::Any
end

const DISPLAYS = DisplayStack(nothing)

pushed_displays() = (stack = DISPLAYS.pushed; stack === nothing ? () : stack)
pushdisplay(d::AbstractDisplay) = DISPLAYS.pushed = AbstractDisplay[pushed_displays()..., d]
popdisplay() = isempty(pushed_displays()) ? throw_invalid("array must be non-empty") : pop!(pushed_displays())

function popdisplay(d::AbstractDisplay)
    position = findlast(==(d), pushed_displays())
    return position === nothing ? throw(KeyError(d)) : popat!(pushed_displays(), position)
end

# The newest display that has a method for the arguments takes them.
@cold function send_to_display(show_on, arguments...)
    stack = DISPLAYS.pushed
    if stack !== nothing
        for d in Iterators.reverse(stack)
            applicable(display, d, arguments...) && return show_on(d, arguments...)
        end
    end
    return display(TextDisplay(stdout), arguments...)
end

@cold display(x) = send_to_display(display, x)
display(mime::Union{MIME,AbstractString}, x) = send_to_display(display, mime isa MIME ? mime : MIME(mime), x)
displayable(mime::Union{MIME,AbstractString}) = istextmime(mime) || any(d -> displayable(d, mime), pushed_displays())

redisplay(x) = send_to_display(redisplay, x)
redisplay(mime::Union{MIME,AbstractString}, x) = send_to_display(redisplay, mime isa MIME ? mime : MIME(mime), x)
redisplay(d::AbstractDisplay, x) = display(d, x)
redisplay(d::AbstractDisplay, mime::Union{MIME,AbstractString}, x) = display(d, mime, x)

# The content of these two is a value to print, or a function that writes to a stream.

mutable struct HTML{T}
    content::T
end

mutable struct Text{T}
    content::T
end

print_content(io::IO, content) = content isa Function ? content(io) : print(io, content)
HTML(first, second, rest...) = HTML(io -> foreach(x -> print(io, x isa HTML ? repr(MIME"text/html"(), x) : x), (first, second, rest...)))

show(io::IO, ::MIME"text/html", page::HTML) = print_content(io, page.content)
show(io::IO, text::Text) = print_content(io, text.content)
==(a::T, b::T) where {T<:Union{HTML,Text}} = a.content == b.content
hash(x::Union{HTML,Text}, h::UInt) = hash(x.content, hash(x isa HTML, h))
