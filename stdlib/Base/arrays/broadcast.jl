# Broadcasting. A dotted expression is first a tree of `Broadcasted`, and then one loop that evaluates the whole tree.

export broadcast, broadcast!

struct Broadcasted{F,Args<:Tuple}
    f::F
    args::Args
    Broadcasted(f, args::Tuple) = new{Typeof(f),typeof(args)}(f, args)
end

# A value that takes part as a whole.
struct Scalar{T}
    value::T
    Scalar(value) = new{Typeof(value)}(value)
end

broadcastable(x::Union{AbstractArray,Number,Tuple,Broadcasted,Scalar}) = x
broadcastable(x::Union{Symbol,AbstractString,AbstractChar,Function,Type,Nothing,Val,Pair,IO}) = Scalar(x)
broadcastable(x) = collect(x)

@inline broadcasted(f, args...) = Broadcasted(f, map(broadcastable, args))
broadcast(f, args...) = materialize(broadcasted(f, args...))
broadcast!(f, destination, args...) = materialize!(destination, broadcasted(f, args...))

andand(a, b) = a && b
oror(a, b) = a || b
with_keywords(f; keywords...) = (args...) -> f(args...; keywords...)

struct BroadcastFunction{F} <: Function
    f::F
end
(dotted::BroadcastFunction)(args...) = broadcast(dotted.f, args...)

extent(x) = size(x)
extent(::Scalar) = ()
@inline extent(tree::Broadcasted) = fold_tuple((dims, x) -> common_extent(dims, extent(x)), (), tree.args)

@inline function common_extent(a::Tuple, b::Tuple)
    return ntuple(max(nfields(a), nfields(b))) do d
        d > nfields(a) ? b[d] : d > nfields(b) ? a[d] : common_length(a[d], b[d])
    end
end

common_length(m::Int, n::Int) = m == n || n == 1 ? m : m == 1 ? n : throw_extent_mismatch(m, n)

@cold function throw_extent_mismatch(m, n)
    throw(DimensionMismatch("arrays could not be broadcast to a common size: a has axes Base.OneTo($m) and b has axes Base.OneTo($n)"))
end

has_array(x) = x isa AbstractArray
has_array(tree::Broadcasted) = fold_tuple((found, x) -> found | has_array(x), false, tree.args)

# Whether one linear index serves for every array in the tree.
is_aligned(x, dims) = x isa Union{Number,Scalar} || (x isa Union{Array,AbstractVector,Tuple} && size(x) == dims)
@inline is_aligned(tree::Broadcasted, dims) = fold_tuple((holds, x) -> holds & is_aligned(x, dims), true, tree.args)

# `position` is a linear index into an aligned tree, or else a tuple of indices.
value_at(x::Number, position) = x
value_at(x::Scalar, position) = x.value
@inline value_at(x::Union{AbstractArray,Tuple}, position::Int) = @inbounds x[position]
@inline value_at(t::Tuple, position::Tuple) = t[nfields(t) == 1 ? 1 : position[1]]
@inline value_at(a::AbstractArray, position::Tuple) = @inbounds a[ntuple(d -> size(a)[d] == 1 ? 1 : position[d], ndims(a))...]
@inline value_at(tree::Broadcasted, position) = tree.f(map(x -> value_at(x, position), tree.args)...)

@inline function position_of(dims::Tuple, i::Int)
    step = ((offset, done), n) -> (div_int(offset, n), (done..., rem_int(offset, n) + 1))
    return fold_tuple(step, (i - 1, ()), dims)[2]
end

materialize(x) = x

@inline function materialize(tree::Broadcasted)
    dims = extent(tree)
    isempty(dims) && return value_at(tree, ())
    has_array(tree) || return ntuple(i -> value_at(tree, (i,)), dims[1])
    T = result_type(() -> value_at(tree, dims))
    isconcretetype(T) && return evaluate_into!(Array{T}(undef, dims), tree)
    return reshape(collect(value_at(tree, position_of(dims, i)) for i in 1:element_count(dims)), dims)
end

@inline function materialize!(destination, tree::Broadcasted)
    dims = size(destination)
    common_extent(dims, extent(tree)) == dims || throw(DimensionMismatch("array could not be broadcast to match destination"))
    return evaluate_into!(destination, tree)
end

function evaluate_into!(destination, tree::Broadcasted)
    dims = size(destination)
    if is_aligned(destination, dims) & is_aligned(tree, dims)
        for i in 1:length(destination)
            @inbounds destination[i] = value_at(tree, i)
        end
    else
        evaluate_stretched!(destination, tree, dims, ())
    end
    return destination
end

# One loop for each dimension, the first innermost.
function evaluate_stretched!(destination, tree, dims, outer::Tuple)
    if nfields(outer) == nfields(dims)
        @inbounds destination[outer...] = value_at(tree, outer)
    else
        for i in 1:dims[nfields(dims)-nfields(outer)]
            evaluate_stretched!(destination, tree, dims, (i, outer...))
        end
    end
    return
end
