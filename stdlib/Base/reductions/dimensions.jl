# Reductions along some of an array's dimensions.

export sum!, prod!, maximum!, minimum!, extrema!, any!, all!, count!, findmax!, findmin!

function reduced_size(a::AbstractArray, dims)
    require_one_based_indexing(a)
    for d in dims
        d isa Integer || throw_invalid("reduced dimension(s) must be integers")
        d >= 1 || throw(ArgumentError("region dimension(s) must be ≥ 1, got " * string(d)))
    end
    return ntuple(d -> d in dims ? 1 : size(a, d), ndims(a))
end

function reduce_dimensions(f, op, init, a::AbstractArray, dims)
    extent = reduced_size(a, dims)
    init isa NoInit || return reduce_into!(f, op, fill!(similar(a, typeof(init), extent), init), a, true)
    T = result_type(() -> reduce_pairwise(f, op, a, 1, length(a)))
    result = similar(a, T === Bottom ? eltype(a) : T, extent)
    isempty(a) && !isempty(result) && return fill!(result, mapreduce_empty(f, op, a))
    return reduce_into!(f, op, result, a, false)
end

# Where column `column` of `a` goes in `result`, both counted from 0, and whether it is the first to go there.
@inline function target_column(result, a, column::Int)
    target, stride, is_first = 0, 1, true
    for d in 2:ndims(a)
        position = d == ndims(a) ? column : rem_int(column, size(a, d))
        column = d == ndims(a) ? 0 : div_int(column, size(a, d))
        if size(result, d) == 1
            is_first &= position == 0
        else
            target += position * stride
            stride *= size(result, d)
        end
    end
    return (target, is_first)
end

# Reads `a` in memory order, whichever dimensions are reduced. Unless `result` is seeded, its contents are ignored.
function reduce_into!(f, op, result, a, is_seeded::Bool)
    isempty(a) && return result
    height = size(a, 1)
    for column in 0:div(length(a), height)-1
        target, is_first = target_column(result, a, column)
        is_fresh = is_first && !is_seeded
        from, to = column * height, target * height
        if size(result, 1) == 1 && height > 1
            result[target+1] = is_fresh ? reduce_pairwise(f, op, a, from + 1, from + height) :
                               fold_from(i -> f(@inbounds a[i]), op, result[target+1], from+1:from+height)
        elseif is_fresh
            for i in 1:height
                @inbounds result[to+i] = reduce_first(op, f(a[from+i]))
            end
        else
            @simd for i in 1:height
                @inbounds result[to+i] = op(result[to+i], f(a[from+i]))
            end
        end
    end
    return result
end

function check_reduction_target(result, a)
    all(d -> size(result, d) == 1 || size(result, d) == size(a, d), 1:ndims(result)) && return
    throw(DimensionMismatch("reduction on array with indices $(axes(a)) with output with indices $(axes(result))"))
end

function reduce_over!(f, op, result::AbstractArray, a::AbstractArray, init::Bool)
    check_reduction_target(result, a)
    init && isempty(a) && !isempty(result) && return fill!(result, reduce_empty(op, eltype(result)))
    return reduce_into!(f, op, result, a, !init)
end

mapreducedim!(f, op, result::AbstractArray, a::AbstractArray) = reduce_over!(f, op, result, a, false)
reducedim!(op, result::AbstractArray, a::AbstractArray) = reduce_over!(identity, op, result, a, false)

sum!(f, result, a; init::Bool=true) = reduce_over!(f, add_sum, result, a, init)
prod!(f, result, a; init::Bool=true) = reduce_over!(f, mul_prod, result, a, init)
maximum!(f, result, a; init::Bool=true) = reduce_over!(f, max, result, a, init)
minimum!(f, result, a; init::Bool=true) = reduce_over!(f, min, result, a, init)
any!(f, result, a; init::Bool=true) = reduce_over!(f, |, result, a, init)
all!(f, result, a; init::Bool=true) = reduce_over!(f, &, result, a, init)
count!(f, result, a; init::Bool=true) = reduce_over!(x -> f(x)::Bool, add_sum, result, a, init)
extrema!(f, result, a; init::Bool=true) = reduce_over!(x -> point_interval(f(x)), merge_intervals, result, a, init)

sum!(result, a; init::Bool=true) = sum!(identity, result, a; init)
prod!(result, a; init::Bool=true) = prod!(identity, result, a; init)
maximum!(result, a; init::Bool=true) = maximum!(identity, result, a; init)
minimum!(result, a; init::Bool=true) = minimum!(identity, result, a; init)
any!(result, a; init::Bool=true) = any!(identity, result, a; init)
all!(result, a; init::Bool=true) = all!(identity, result, a; init)
count!(result, a; init::Bool=true) = count!(identity, result, a; init)
extrema!(result, a; init::Bool=true) = extrema!(identity, result, a; init)

# The dimensions along which `a` is reduced to fit `result`.
reduced_dimensions(result, a) = filter(d -> size(result, d) == 1, 1:ndims(a))

function find_extreme!(choose, values, places, a)
    check_reduction_target(values, a)
    size(values) == size(places) || throw(DimensionMismatch("Find-reduction: outputs must have the same indices"))
    found = find_extreme(identity, choose, a, reduced_dimensions(values, a))
    return (copyto!(values, found[1]), copyto!(places, found[2]))
end

findmax!(values::AbstractArray, places::AbstractArray, a::AbstractArray) = find_extreme!(higher_entry, values, places, a)
findmin!(values::AbstractArray, places::AbstractArray, a::AbstractArray) = find_extreme!(lower_entry, values, places, a)

# A lane is the run of elements along dimension `dim` whose other indices are fixed. `f` gets its linear indices.
function foreach_lane(f, a::AbstractArray, dim::Integer)
    isempty(a) && return
    stride = lane_stride(a, dim)
    span = stride * size(a, dim)
    for block in 0:span:length(a)-1, start in block+1:block+stride
        f(start:stride:block+span)
    end
end

lane_stride(a::AbstractArray, dim::Integer) = fold_from(d -> size(a, d), *, 1, 1:min(Int(dim) - 1, ndims(a)))
