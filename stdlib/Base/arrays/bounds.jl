# Whether indices lie inside an array.

export checkbounds, checkindex

# Whether 1 <= i <= n, in one comparison.
in_bounds(i::Int, n::Int) = lt_int(cast(UInt, sub_int(i, 1)), cast(UInt, n))

checkindex(::Type{Bool}, axis::AbstractUnitRange, i) =
    throw_invalid("unable to check bounds for indices of type " * type_name_of(i))
checkindex(::Type{Bool}, axis::AbstractUnitRange, i::Real) =
    axis isa OneTo{Int} && i isa Int ? in_bounds(i, last(axis)) : (first(axis) <= i) & (i <= last(axis))
checkindex(::Type{Bool}, ::AbstractUnitRange, ::Colon) = true

@inline function checkindex(::Type{Bool}, axis::AbstractUnitRange, indices::AbstractArray)
    indices isa Slice && return true
    eltype(indices) === Bool && return same_axes(axes(indices), (axis,))
    if indices isa AbstractRange
        return isempty(indices) | (checkindex(Bool, axis, first(indices)) & checkindex(Bool, axis, last(indices)))
    end
    holds = true
    for i in indices
        holds &= checkindex(Bool, axis, i)
    end
    return holds
end

# How many of an array's dimensions an index stands for.
index_rank(_) = 1
index_rank(::CartesianIndex{N}) where {N} = N
index_rank(::AbstractArray{CartesianIndex{N}}) where {N} = N
index_rank(::AbstractArray{Bool,N}) where {N} = N

# The sum is taken as the length of a tuple, which keeps it a constant.
total_rank(indices::Tuple) = nfields(fold_tuple((marks, i) -> (marks..., ntuple(_ -> nothing, index_rank(i))...), (), indices))

is_cartesian_index(i) = i isa Union{CartesianIndex,AbstractArray{<:CartesianIndex}}

@inline function checkbounds(::Type{Bool}, a::AbstractArray, indices...)
    if nfields(indices) == 1 && index_rank(indices[1]) == 1 && !is_cartesian_index(indices[1])
        return checkindex(Bool, linear_axis(a), indices[1])
    end
    return checkbounds_indices(Bool, axes(a), indices)
end

@inline function checkbounds(a::AbstractArray, indices...)
    checkbounds(Bool, a, indices...) || throw_bounds_error(a, indices)
    return nothing
end

throw_boundserror(a, indices) = throw_bounds_error(a, indices)
isstored(a::AbstractArray, indices::Integer...) = (checkbounds(a, indices...); true)

# Indices past the last dimension must be 1, and dimensions past the last index must have one element.
@inline function checkbounds_indices(::Type{Bool}, shape::Tuple, indices::Tuple)
    if indices isa Tuple{Vararg{Integer}}
        fits = ntuple(max(nfields(shape), nfields(indices))) do d
            axis = d <= nfields(shape) ? shape[d] : OneTo(1)
            d <= nfields(indices) ? checkindex(Bool, axis, indices[d]) : length(axis) == 1
        end
        return all_true(fits)
    end
    i = indices[1]
    own = ntuple(d -> d <= nfields(shape) ? shape[d] : OneTo(1), index_rank(i))
    others = nfields(shape) > nfields(own) ? drop_elements(shape, nfields(own)) : ()
    return index_fits(own, i) & checkbounds_indices(Bool, others, tail(indices))
end

index_fits(shape::Tuple, i) = checkindex(Bool, shape[1], i)
index_fits(shape::Tuple, i::CartesianIndex) = checkbounds_indices(Bool, shape, i.I)
index_fits(shape::Tuple, mask::AbstractArray{Bool}) = same_axes(axes(mask), shape)
index_fits(shape::Tuple, indices::AbstractArray{<:CartesianIndex}) = all(i -> index_fits(shape, i), indices)
