# `print` and `show`, and what they do for a value that has no method of its own.

export print, println, show, repr, sprint, summary

print(io::IO, x) = (show(io, x); nothing)
print(io::IO, values...) = foreach(x -> print(io, x), values)
println(io::IO, values...) = print(io, values..., "\n")
@cold print(values...) = print(stdout, values...)
@cold println(values...) = print(stdout, values..., "\n")
@cold show(x) = show(stdout, x)
repr(x; context=nothing) = sprint(show, x; context)

function sprint(f, args...; context=nothing, sizehint::Integer=0)
    buffer = IOBuffer()
    f(in_context(buffer, context), args...)
    return take_string!(buffer)
end

in_context(io::IO, ::Nothing) = io
in_context(io::IO, other::IO) = IOContext(io, other)
in_context(io::IO, property::Pair) = IOContext(io, property)
in_context(io::IO, properties::Tuple) = IOContext(io, properties...)

function print_separated(print_one, io::IO, values)
    is_first = true
    for x in values
        is_first || print(io, ", ")
        print_one(io, x)
        is_first = false
    end
end

# Shows a part of a container that has already told the reader that the part is a `T`.
function show_as(io::IO, x, ::Type{T}) where {T}
    x isa Union{Int,String,Symbol,Char,Nothing} && return show(bare_stream(io), x)
    return show(x isa Float64 ? io : with_typeinfo(io, T), x)
end

show(io::IO, x) = show_default(io, x)

function show_default(io::IO, x)
    show(io, typeof(x))
    print(io, "(")
    isprimitivetype(typeof(x)) && return print(io, "0x", text_in_base(to_word(x), 16, 2sizeof(x)), ")")
    # An exception can hold nearly anything, and comparing all of that is dear. A cycle is still found at its mutable part.
    is_leaf = has_leaf_fields(typeof(x)) || x isa Exception && !ismutable(x)
    show_unless_circular(with_typeinfo(io, Any), x, is_leaf) do inner
        unrolled(nfields(x)) do i
            i > 1 && print(inner, ", ")
            isdefined(x, i) ? show(inner, getfield(x, i)) : print(inner, "#undef")
        end
    end
    print(io, ")")
end

show(io::IO, ::Nothing) = print(io, "nothing")
show(io::IO, T::Union{Type,TypeVar}) = print(io, type_property(T, :text))

function show(io::IO, f::Function)
    T = typeof(f)
    type_property(T, :is_function) && return print(io, nameof(f))
    return type_property(T, :is_closure) ? print(io, T, "()") : show_default(io, f)
end

function print(io::IO, f::Function)
    T = typeof(f)
    return type_property(T, :is_function) || type_property(T, :is_closure) ? print(io, nameof(f)) : show(io, f)
end

function show(io::IO, m::Module)
    module_parent(m) === m || print(io, module_parent(m), ".")
    print(io, nameof(m))
end

# What the context has told the reader about field `i` of `x`.
function field_typeinfo(io::IO, x, i::Int)
    T = typeinfo(io)
    return T isa DataType && T <: Union{Tuple,NamedTuple,Pair} && x isa T ? fieldtype(T, i) : Any
end

# Whether each field is declared as the type of its value. One whose type nests without bound took it from the value.
is_tight_field(x, T) = type_property(T, :is_unbounded) || typeof(x) === T
has_tight_fields(x) = all_true(unrolled(i -> is_tight_field(getfield(x, i), fieldtype(typeof(x), i)), nfields(x)))

function show(io::IO, t::Tuple)
    print(io, "(")
    if is_variadic(t)
        T = typeinfo(io) <: Tuple && isconcretetype(typeinfo(io)) ? eltype(typeinfo(io)) : Any
        print_separated((io, x) -> show_as(io, x, T), io, t)
    else
        unrolled(i -> (i > 1 && print(io, ", "); show_as(io, t[i], field_typeinfo(io, t, i))), nfields(t))
    end
    print(io, nfields(t) == 1 ? ",)" : ")")
end

function show(io::IO, nt::NamedTuple)
    isempty(nt) && return print(io, "NamedTuple()")
    has_tight_fields(nt) || return print(with_typeinfo(io, Any), typeof(nt), "(", values(nt), ")")
    print(io, "(")
    unrolled(nfields(nt)) do i
        print(io, i > 1 ? ", " : "", keys(nt)[i], " = ")
        show_as(io, nt[i], field_typeinfo(io, nt, i))
    end
    print(io, nfields(nt) == 1 ? ",)" : ")")
end

# Whether `x` is shown as `a => b`, given that the reader knows it to be a `T`.
shows_arrow(x, T) = x isa Pair && (typeof(x) === T || has_tight_fields(x))

function show(io::IO, p::Pair)
    shows_arrow(p, typeinfo(io)) || return show_default(io, p)
    show_pair_side(io, p.first, field_typeinfo(io, p, 1))
    print(io, is_compact(io) ? "=>" : " => ")
    show_pair_side(io, p.second, field_typeinfo(io, p, 2))
end

function show_pair_side(io::IO, x, T)
    is_nested = shows_arrow(x, T)
    is_nested && print(io, "(")
    show_as(io, x, T)
    is_nested && print(io, ")")
    return
end

summary(io::IO, x) = print(io, typeof(x))
summary(x) = sprint(summary, x)

function summary(io::IO, a::AbstractArray)
    print_dimensions(io, size(a))
    print(io, " ")
    showarg(io, a, true)
    axes(a) isa Tuple{Vararg{OneTo}} || print(io, " with indices ", join(map(r -> first(r):last(r), axes(a)), "×"))
    return
end

function print_dimensions(io::IO, dims::Tuple)
    isempty(dims) && return print(io, "0-dimensional")
    print(io, dims[1])
    nfields(dims) == 1 ? print(io, "-element") : foreach(n -> print(io, "×", n), tail(dims))
end
dims2string(dims) = sprint(print_dimensions, Tuple(dims))

# Describes `x` as an argument of the call that made a wrapper, or on its own at the top level.
showarg(io::IO, x, toplevel) = (toplevel || print(io, "::"); show(io, typeof(x)))
showarg(io::IO, T::Type, toplevel) = print(io, toplevel ? "" : "::", "Type{", T, "}")

function showarg(io::IO, p::Pairs, toplevel)
    data = getfield(p, :data)
    print(io, "pairs(")
    data isa AbstractArray && ndims(data) != 1 && print(io, keys(p) isa LinearIndices ? "IndexLinear(), " : "IndexCartesian(), ")
    data isa NamedTuple ? print(io, "::NamedTuple") : showarg(io, data, false)
    print(io, ")")
end
