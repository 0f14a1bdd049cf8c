# Medians and quantiles.

export median, median!, middle, quantile, quantile!

middle(x::Number) = x isa AbstractFloat ? x : x / 1
middle(x::Number, y::Number) = x / 2 + y / 2

function middle(a::AbstractArray)
    isempty(a) && throw_invalid("middle of an empty array is undefined.")
    return middle(extrema(a)...)
end

function median!(v::AbstractVector)
    isempty(v) && throw(ArgumentError("median of an empty array is undefined, " * string(eltype(v)) * "[]"))
    any(ismissing, v) && return first(Iterators.filter(ismissing, v))
    for x in v
        x isa Number && isnan(x) && return x
    end
    center = (firstindex(v) + lastindex(v)) >> 1
    partialsort!(v, center:center+iseven(length(v)))
    return isodd(length(v)) ? middle(v[center]) : middle(v[center], v[center+1])
end
median!(a::AbstractArray) = median!(vec(a))

median(itr) = median!(collect(itr))
median(a::AbstractArray; dims=:) = dims isa Colon ? median!(collect(a)) : mapslices(median!, a; dims)
median(r::AbstractRange{<:Real}) = mean(r)
median(f::Function, itr) = median!(map(f, collect(itr)))

function prepare_quantiles!(v::AbstractVector, is_sorted::Bool)
    isempty(v) && throw_invalid("empty data vector")
    any(isunordered, v) && throw_invalid("quantiles are undefined in presence of NaNs or missing values")
    return is_sorted ? v : sort!(v)
end

# `alpha` and `beta` choose among definitions 4 to 9 of Hyndman and Fan. The default is their 7.
function sorted_quantile(v::AbstractVector, p::Real, alpha::Real, beta::Real)
    0 <= p <= 1 || throw_invalid("input probability out of [0,1] range")
    0 <= alpha <= 1 || throw_invalid("alpha parameter out of [0,1] range")
    0 <= beta <= 1 || throw_invalid("beta parameter out of [0,1] range")
    n = length(v)
    shift = alpha + p * (1 - alpha - beta)
    position = fma(n, p, p isa Integer ? shift : oftype(p, shift))
    below = max(min(trunc(Int, position), n - 1), 1)
    weight = clamp(position - below, 0, 1)
    a, b = v[below], v[min(below + 1, n)]
    # Between close values, the second form could fall as `p` rises.
    is_close = !(a isa Number) || (isfinite(a) && isfinite(b) && a ≈ b)
    return is_close ? a + weight * (b - a) : (1 - weight) * a + weight * b
end

function quantile!(a::AbstractArray, p; sorted::Bool=false, alpha::Real=1.0, beta::Real=alpha)
    v = prepare_quantiles!(vec(a), sorted)
    return map(probability -> sorted_quantile(v, probability, alpha, beta), p)
end

function quantile!(results::AbstractArray, v::AbstractVector, p::AbstractArray; keywords...)
    size(results) == size(p) || throw(DimensionMismatch("size of p, $(size(p)), must equal size of q, $(size(results))"))
    return copyto!(results, quantile!(v, p; keywords...))
end

quantile(itr, p; sorted::Bool=false, keywords...) =
    quantile!(sorted && itr isa AbstractVector ? itr : collect(itr), p; sorted, keywords...)
quantile(f::Function, itr, p; keywords...) = quantile!(map(f, collect(itr)), p; keywords...)
