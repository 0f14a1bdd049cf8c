# IOContext: a stream with properties that tell `show` how to print.

export IOContext, displaysize

# The properties that a program has set, newest first.
mutable struct IOProperty
    const key::Symbol
    const value::Any
    const rest::Union{Nothing,IOProperty}
end

# In place of properties: the output of `--echo`, which is laid out as with `:limit` on a screen without edges.
struct PromptProperties end

# The values that are being shown, innermost first.
mutable struct Enclosing
    const value::Any
    const rest::Union{Nothing,Enclosing}
end

# `:typeinfo` is a type parameter, so that each `show` sees only its own. `Properties` is `Nothing` in the contexts that
# the library makes for itself, where the code for `:limit` and the like is therefore dead.
struct IOContext{Stream<:IO,Typeinfo,Properties} <: IO
    io::Stream
    compact::Union{Nothing,Bool}
    enclosing::Union{Nothing,Enclosing}
    properties::Properties
    global new_context(io, ::Type{T}, compact, enclosing, properties) where {T} =
        new{typeof(io),T,typeof(properties)}(io, compact, enclosing, properties)
end

typeinfo(::IO) = Any
typeinfo(::IOContext{<:IO,T}) where {T} = T
bare_stream(io::IO) = io isa IOContext ? io.io : io

IOContext(io::IO) = io isa IOContext ? io : new_context(io, Any, nothing, nothing, nothing)
IOContext(io::IO, other::IO) = with_stream(other, bare_stream(io))
IOContext(io::IO, first::Pair, rest::Pair...) = fold_tuple(with_property, IOContext(io), (first, rest...))

with_stream(::IO, stream::IO) = stream
with_stream(c::IOContext, stream::IO) = new_context(stream, typeinfo(c), c.compact, c.enclosing, c.properties)

function with_property(c::IOContext, (key, value)::Pair)
    older = c.properties isa PromptProperties ? IOProperty(:limit, true, nothing) : c.properties
    compact = value isa Bool && key === :compact ? value : c.compact
    T = value isa Type && key === :typeinfo ? value : typeinfo(c)
    return new_context(c.io, T, compact, c.enclosing, IOProperty(key, value, older))
end

function with_typeinfo(io::IO, ::Type{T}) where {T}
    typeinfo(io) === T && return io
    c = IOContext(io)
    return new_context(c.io, T, c.compact, c.enclosing, c.properties)
end

# Sets `:compact` where it is `wanted`, unless the caller has chosen already.
function preferring_compact(io::IO, wanted::Bool=true)
    c = IOContext(io)
    return new_context(c.io, typeinfo(c), c.compact === nothing && wanted ? true : c.compact, c.enclosing, c.properties)
end

prompt_context(io::IO) = new_context(io, Any, nothing, nothing, PromptProperties())

find_property(::Nothing, key, default) = default
find_property(::PromptProperties, key, default) = key === :limit ? true : default

function find_property(property::IOProperty, key, default)
    while property !== nothing
        property.key === key && return property.value
        property = property.rest
    end
    return default
end

get(::IO, key, default) = default

function get(c::IOContext, key, default)
    key === :typeinfo && return typeinfo(c) === Any ? default : typeinfo(c)
    key === :compact || return find_property(c.properties, key, default)
    compact = c.compact
    return compact === nothing ? default : compact
end

struct NoProperty end
haskey(io::IO, key) = get(io, key, NoProperty()) !== NoProperty()
getindex(io::IO, key) = haskey(io, key) ? get(io, key, nothing) : throw(KeyError(key))
in((key, value)::Pair, io::IO) = get(io, key, NoProperty()) === value

is_compact(io::IO) = get(io, :compact, false)::Bool
is_limited(io::IO) = get(io, :limit, false)::Bool

# Whether output that does not fit `displaysize` is left out.
is_elided(io::IO) = io isa IOContext && io.properties isa IOProperty && is_limited(io)

displaysize() = (24, 80)
displaysize(io::IO) = get(io, :displaysize, displaysize())::Tuple{Int,Int}

write(c::IOContext, byte::UInt8) = write(c.io, byte)
write_bytes(c::IOContext, owner, address::UInt32, count::Int) = write_bytes(c.io, owner, address, count)
flush(c::IOContext) = flush(c.io)
show(io::IO, c::IOContext) = (print(io, "IOContext("); show(io, c.io); print(io, ")"))

# Whether no value of this type can lead back to a container that holds it.
function is_leaf_type(T)
    T <: Union{Number,AbstractString,Symbol,Nothing} && return true
    isconcretetype(T) || return false
    T <: Array && return is_leaf_type(eltype(T))
    return T <: Union{Tuple,Pair,NamedTuple} ? has_leaf_fields(T) : isbitstype(T)
end
has_leaf_fields(T) = all_true(map(is_leaf_type ∘ parameter_type, type_property(T, :field_types)))

# Calls `show_parts` with a stream that remembers `x`, or prints a mark if `x` is inside itself.
function show_unless_circular(show_parts, io::IO, x, is_leaf::Bool, gap::String="")
    is_leaf && return show_parts(io)
    c = IOContext(io)
    outer, depth = c.enclosing, 1
    while outer !== nothing
        outer.value === x && return print(io, gap, "#= circular reference @-", depth, " =#")
        outer, depth = outer.rest, depth + 1
    end
    show_parts(new_context(c.io, typeinfo(c), c.compact, Enclosing(x, c.enclosing), c.properties))
    return
end
