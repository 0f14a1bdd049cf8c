# A dotted expression is first a tree of `Broadcasted`, which acts as a lazy array.

export broadcast, broadcast!, broadcastable, broadcast_axes, dotview, BroadcastFunction

struct Broadcasted{S,Axes,F,Args<:Tuple}
    style::S
    f::F
    args::Args
    axes::Axes
    Broadcasted(style::Union{BroadcastStyle,Nothing}, f, args::Tuple, axes=nothing) =
        new{typeof(style),typeof(axes),Typeof(f),typeof(args)}(style, f, args, axes)
end
Broadcasted(f, args::Tuple) = Broadcasted(common_style(args), f, args)
Broadcasted{S}(f, args::Tuple, axes=nothing) where {S} = Broadcasted(S(), f, args, axes)

# A value that takes part as a whole. Unlike a `Ref` it is immutable, and so needs no memory.
struct Scalar{T}
    value::T
    Scalar(value) = new{Typeof(value)}(value)
end
Base.getindex(x::Scalar) = x.value

const Whole = Union{Symbol,AbstractString,AbstractChar,AbstractPattern,Function,Type,Nothing,Missing,Val,Pair,IO,
    UndefInitializer,RoundingMode,CartesianIndex}

broadcastable(x::Union{AbstractArray,Number,Tuple,Ref,Broadcasted,Scalar}) = x
broadcastable(x::Whole) = RefValue{Typeof(x)}(x)
broadcastable(x) = collect(x)
broadcastable(::Union{AbstractDict,NamedTuple}) =
    throw_invalid("broadcasting over dictionaries and `NamedTuple`s is reserved")

# A program may give its own kinds of text, function or stream a method of `broadcastable`, but not these.
function is_plain_scalar(x)
    x isa Function && return type_property(typeof(x), :is_function) || type_property(typeof(x), :is_closure)
    return x isa Union{Symbol,DenseString,Char,Regex,Type,Nothing,Missing,Val,Pair,RoundingMode,CartesianIndex}
end
operand_of(x) = is_plain_scalar(x) ? Scalar(x) : broadcastable(x)

@inline @specialize function broadcasted(f, args...)
    operands = map(operand_of, args)
    return broadcasted(common_style(operands), f, operands...)
end
@inline broadcasted(style::BroadcastStyle, f, args...) = Broadcasted(style, f, args)

# A shifted region is a region.
function broadcasted(::DefaultArrayStyle, op::Union{typeof(+),typeof(-)}, region::CartesianIndices{N}, by::Scalar{CartesianIndex{N}}) where {N}
    return CartesianIndices(map((r, k) -> op.(r, k), region.indices, by.value.I))
end
broadcasted(style::DefaultArrayStyle, ::typeof(+), by::Scalar{CartesianIndex{N}}, region::CartesianIndices{N}) where {N} =
    broadcasted(style, +, region, by)

@inline broadcast(f, args...) = materialize(broadcasted(f, args...))
@inline broadcast!(f, destination, args...) = materialize!(destination, broadcasted(f, args...))

andand(a, b) = a && b
oror(a, b) = a || b
with_keywords(f; keywords...) = (args...) -> f(args...; keywords...)

# The right side of `.&&` and `.||` is evaluated only for the elements that need it.
const ShortCircuit = Broadcasted{<:Any,<:Any,<:Union{typeof(andand),typeof(oror)}}

struct BroadcastFunction{F} <: Function
    f::F
end
(dotted::BroadcastFunction)(args...; keywords...) = broadcast(with_keywords(dotted.f; keywords...), args...)
Base.show(io::IO, dotted::BroadcastFunction) = print(io, "Base.Broadcast.BroadcastFunction(", dotted.f, ")")

# The leaves that have dimensions.
containers(x) = x isa Union{Number,Scalar,Ref} ? () : (x,)
@inline containers(tree::Broadcasted) = fold_tuple((found, x) -> (found..., containers(x)...), (), tree.args)

extent(x::Union{Array,Tuple}) = size(x)
extent(x) = (require_one_based_indexing(x); map(axis -> Int(length(axis)), axes(x)))
@inline extent(tree::Broadcasted) = fold_tuple((dims, x) -> common_extent(dims, extent(x)), (), containers(tree))

@inline function common_extent(a::Tuple, b::Tuple)
    return ntuple(max(nfields(a), nfields(b))) do d
        d > nfields(a) ? b[d] : d > nfields(b) ? a[d] : common_length(a[d], b[d])
    end
end

common_length(m::Int, n::Int) = m == n || n == 1 ? m : m == 1 ? n : throw_extent_mismatch(m, n)

@cold function throw_extent_mismatch(m, n)
    throw(DimensionMismatch("arrays could not be broadcast to a common size: a has axes Base.OneTo($m) and b has axes Base.OneTo($n)"))
end

combine_eltypes(f, args::Tuple) = result_type(() -> any_element(broadcasted(f, args...)))
check_broadcast_axes(shape::Tuple, args...) = foreach(x -> check_fits(map(length, shape), extent(x)), args)
combine_axes(args...) = axes(Broadcasted(nothing, tuple, args))
broadcast_axes(x) = axes(x)
broadcast_shape(shapes::Tuple...) = map(OneTo, fold_tuple((dims, shape) -> common_extent(dims, map(length, shape)), (), shapes))
instantiate(x) = x
instantiate(tree::Broadcasted) = Broadcasted(tree.style, tree.f, tree.args, axes(tree))

# The same computation as one function of the leaves.
function flatten(tree::Broadcasted)
    return Broadcasted(tree.style, (values...) -> apply_to_leaves(tree, values)[1], leaves(tree), tree.axes)
end

leaves(x) = x isa Broadcasted ? fold_tuple((found, arg) -> (found..., leaves(arg)...), (), x.args) : (x,)

# The value of `x`, and the values that its leaves did not use up.
function apply_to_leaves(x, values::Tuple)
    x isa Broadcasted || return values[1], tail(values)
    args, unused = fold_tuple(((), values), x.args) do (done, remaining), arg
        value, others = apply_to_leaves(arg, remaining)
        ((done..., value), others)
    end
    return x.f(args...), unused
end

Base.size(tree::Broadcasted) = extent(tree)
Base.length(tree::Broadcasted) = element_count(extent(tree))
Base.ndims(tree::Broadcasted) = nfields(extent(tree))
Base.eachindex(tree::Broadcasted) = ndims(tree) == 1 ? axes(tree, 1) : CartesianIndices(axes(tree))
Base.IteratorSize(tree::Broadcasted) = HasShape{ndims(tree)}()
Base.IteratorEltype(::Type{<:Broadcasted}) = EltypeUnknown()

@inline function Base.getindex(tree::Broadcasted, indices::Union{Integer,CartesianIndex}...)
    position = CartesianIndex(indices...).I
    @boundscheck checkbounds_indices(Bool, axes(tree), position) || throw_bounds_error(tree, indices)
    return value_at(tree, position)
end

@inline function Base.iterate(tree::Broadcasted, state...)
    next = iterate(CartesianIndices(axes(tree)), state...)
    return next === nothing ? nothing : (value_at(tree, next[1].I), next[2])
end
