# One loop evaluates a whole tree of `Broadcasted`.

# Where every container has the result's size, `position` is a linear index or a `CartesianIndex`, and is used as it is.
# Otherwise it is a tuple, and a dimension of length one stretches.
@inline function value_at(x, position)
    x isa Number && return x
    x isa Union{Scalar,Ref} && return x[]
    position isa Int && return @inbounds x[position]
    position isa CartesianIndex && return @inbounds x[position.I...]
    dims = extent(x)
    indices = ntuple(d -> d > nfields(position) || dims[d] == 1 ? 1 : position[d], nfields(dims))
    return @inbounds x isa Union{AbstractArray,Tuple} ? x[indices...] : x[CartesianIndex(indices)]
end

@inline value_at(tree::Broadcasted, position) = tree.f(map(x -> value_at(x, position), tree.args)...)

@inline function value_at(tree::ShortCircuit, position)
    left = value_at(tree.args[1], position)
    return tree.f === andand ? left && value_at(tree.args[2], position) : left || value_at(tree.args[2], position)
end

materialize(x) = x
@inline materialize(tree::Broadcasted) = copy(tree.style isa Union{DefaultArrayStyle,Style{Tuple}} ? tree : instantiate(tree))

Base.similar(tree::Broadcasted, ::Type{T}) where {T} = similar(tree, T, axes(tree))
Base.similar(::Broadcasted, ::Type{T}, shape) where {T} = default_container(T, to_shape(shape))
default_container(::Type{T}, dims::Dims) where {T} = T === Bool ? BitArray(undef, dims) : Array{T}(undef, dims)

@inline function Base.copy(tree::Broadcasted)
    dims = extent(tree)
    isempty(dims) && return value_at(tree, ())
    tree.style isa Style{Tuple} && return ntuple(i -> value_at(tree, (i,)), tuple_length(containers(tree)))
    T = result_type(() -> value_at(tree, dims))
    isconcretetype(T) || return collect_values(tree, dims)
    tree.style isa DefaultArrayStyle || return copyto!(similar(tree, T), tree)
    return evaluate_into!(default_container(T, dims), tree, nfields(containers(tree)) == 1)
end

# Folding tuples and not their lengths keeps the result a constant.
tuple_length(tuples::Tuple) = nfields(fold_tuple((a, b) -> nfields(a) == 1 ? b : a, (nothing,), tuples))

# The element type comes from the values.
function collect_values(tree::Broadcasted, dims::Dims)
    values = collect(value_at(tree, i.I) for i in CartesianIndices(dims))
    tree.style isa DefaultArrayStyle || return copyto!(similar(tree, eltype(values)), values)
    return values isa Array{Bool} ? bits_over(values) : values
end

@inline materialize!(destination, x) = materialize!(destination, broadcasted(identity, x))
@inline materialize!(destination, tree::Broadcasted) = (copyto!(destination, tree); destination)

@inline function Base.copyto!(destination::AbstractArray, tree::Broadcasted)
    dims = extent(destination)
    foreach(x -> check_fits(dims, extent(x)), containers(tree))
    return evaluate_into!(destination, protected_from(destination, tree), false)
end

@inline function check_fits(dims::Dims, source::Dims)
    fits = ntuple(d -> source[d] == 1 || (d <= nfields(dims) && source[d] == dims[d]), nfields(source))
    all_true(fits) || throw_destination_mismatch(nfields(source) > nfields(dims))
    return
end

@cold function throw_destination_mismatch(has_more_dimensions::Bool)
    has_more_dimensions && throw(DimensionMismatch("cannot broadcast array to have fewer non-singleton dimensions"))
    throw(DimensionMismatch("array could not be broadcast to match destination"))
end

# An element may be read and then overwritten, but must not be read after that. Two Arrays that share memory and fit
# each other agree on every element's position, so neither needs a copy.
@inline function protected_from(destination::AbstractArray, x)
    x isa AbstractArray && !(x isa Union{Array,BitArray} && destination isa Union{Array,BitArray}) || return x
    return typeof(x) === typeof(destination) && x === destination ? x : unalias(destination, x)
end

@inline protected_from(destination::AbstractArray, tree::Broadcasted) =
    Broadcasted(tree.style, tree.f, map(x -> protected_from(destination, x), tree.args), tree.axes)

takes_linear_index(x) = x isa Tuple || x isa AbstractArray && is_linear(x)

@inline function has_extent(x, dims::Dims)
    return x isa Union{AbstractArray,Tuple} && nfields(extent(x)) == nfields(dims) && all_true(map(==, extent(x), dims))
end

function evaluate_into!(destination::AbstractArray, tree::Broadcasted, is_known_aligned::Bool)
    dims = extent(destination)
    sources = containers(tree)
    is_aligned = is_known_aligned && sources[1] isa AbstractArray || all_true(map(x -> has_extent(x, dims), sources))
    if !is_aligned
        evaluate_nested!(identity, destination, tree, dims, ())
    elseif is_linear(destination) && all_true(map(takes_linear_index, sources))
        for i in 1:length(destination)
            @inbounds destination[i] = value_at(tree, i)
        end
    else
        evaluate_nested!(CartesianIndex, destination, tree, dims, ())
    end
    return destination
end

# One loop for each dimension, the first innermost.
@inline function evaluate_nested!(as_position, destination, tree, dims, outer::Tuple)
    if nfields(outer) == nfields(dims)
        @inbounds destination[outer...] = value_at(tree, as_position(outer))
    else
        for i in 1:dims[nfields(dims)-nfields(outer)]
            evaluate_nested!(as_position, destination, tree, dims, (i, outer...))
        end
    end
    return
end
