# What the types of `@enum` share. Each has one field, `value`, and methods of `instances` and `member_names`.

import Base: print, show, isless, typemin, typemax, read, write

export Enum

abstract type Enum{T<:Integer} end

function member_names end

basetype(::Type{<:Enum{T}}) where {T} = T
namemap(::Type{E}) where {E<:Enum} = Dict(Integer(x) => Symbol(x) for x in instances(E))

Base.Integer(x::Enum) = getfield(x, :value)
(::Type{T})(x::Enum) where {T<:Integer} = T(Integer(x))

function Base.Symbol(x::Enum)
    members, names = instances(typeof(x)), member_names(typeof(x))
    i = 1
    while members[i] !== x
        i += 1
    end
    return names[i]
end

function member_with_value(::Type{E}, value::Integer) where {E<:Enum}
    for member in instances(E)
        Integer(member) == value && return member
    end
    throw_invalid("invalid value for Enum $(nameof(E)): $value")
end

function check_members(::Type{E}) where {E<:Enum}
    allunique(instances(E)) || throw_invalid("the values of Enum $(nameof(E)) are not unique")
    return nothing
end

isless(a::E, b::E) where {E<:Enum} = isless(Integer(a), Integer(b))
typemin(::Type{E}) where {E<:Enum} = minimum(instances(E))
typemax(::Type{E}) where {E<:Enum} = maximum(instances(E))
write(io::IO, x::Enum) = write(io, Integer(x))
read(io::IO, ::Type{E}) where {E<:Enum} = E(read(io, basetype(E)))
Broadcast.broadcastable(x::Enum) = Ref(x)

print(io::IO, x::Enum) = print(io, Symbol(x))

is_visible_in_main(E, name::Symbol) = name_property(parentmodule(E), name, :is_visible)

function show(io::IO, x::Enum)
    E = typeof(x)
    is_visible = map((name, member) -> member === x && is_visible_in_main(E, name), member_names(E), instances(E))
    is_compact(io) || any(is_visible) || print(io, parentmodule(E), ".")
    print(io, Symbol(x))
end

function show(io::IO, ::MIME"text/plain", x::Enum)
    print(io, x, "::", nameof(typeof(x)), " = ")
    show(io, Integer(x))
end

function show(io::IO, ::MIME"text/plain", ::Type{E}) where {E<:Enum}
    isconcretetype(E) || return show(io, E)
    print(io, "Enum ", E, ":")
    foreach(x -> (print(io, "\n", Symbol(x), " = "); show(io, Integer(x))), instances(E))
end
