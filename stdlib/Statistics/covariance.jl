# Covariance and Pearson's correlation. With `dims=1`, each column of a matrix is a variable.

export cov, cor

deviations(x::AbstractVector) = (center = mean(x); [value - center for value in x])

variable_deviations(x::AbstractVector, dims) = [deviations(x)]
function variable_deviations(x::AbstractMatrix, dims)
    dims == 1 || dims == 2 || throw_invalid("dims must be 1 or 2")
    return [deviations(dims == 1 ? x[:, k] : x[k, :]) for k in axes(x, 3 - dims)]
end

function sum_of_products(x::AbstractVector, y::AbstractVector)
    length(x) == length(y) || throw(DimensionMismatch("inconsistent lengths"))
    return isempty(x) ? zero(eltype(x)) : sum(i -> x[i] * conj(y[i]), eachindex(x))
end

function over_variables(f, x, y, dims)
    xs, ys = variable_deviations(x, dims), variable_deviations(y, dims)
    return [f(a, b) for a in xs, b in ys]
end

cov(x::AbstractVector; corrected::Bool=true) = eltype(x) <: AbstractVector ? cov(stack(x); dims=2, corrected) : var(x; corrected)
cov(x::AbstractMatrix; keywords...) = cov(x, x; keywords...)

function cov(x::AbstractVector, y::AbstractVector; corrected::Bool=true)
    return sum_of_products(deviations(x), deviations(y)) / (length(x) - corrected)
end

function cov(x::AbstractVecOrMat, y::AbstractVecOrMat; dims::Int=1, corrected::Bool=true)
    return over_variables((a, b) -> sum_of_products(a, b) * (1 // (length(a) - corrected)), x, y, dims)
end

# Rounding can carry a correlation just beyond 1.
within_unit(x) = x isa Real ? clamp(x, -1, 1) : x

cor(x::AbstractVector) = one(float(real(nonmissingtype(eltype(x)))))

# Dividing by the larger sum first keeps the product of the two from overflowing.
function cor(x::AbstractVector, y::AbstractVector)
    isempty(x) && isempty(y) && throw_invalid("correlation only defined for non-empty vectors")
    a, b = deviations(x), deviations(y)
    joint = sum_of_products(a, b)
    smaller, larger = minmax(sum(abs2, a), sum(abs2, b))
    return within_unit(joint / larger / sqrt(smaller / larger))
end

function cor(x::AbstractVecOrMat, y::AbstractVecOrMat; dims::Int=1)
    return over_variables(x, y, dims) do a, b
        within_unit(sum_of_products(a, b) / (sqrt(sum(abs2, a)) * sqrt(sum(abs2, b))))
    end
end

function cor(x::AbstractMatrix; dims::Int=1)
    correlations = cor(x, x; dims)
    foreach(i -> correlations[i, i] = 1, axes(correlations, 1))
    return correlations
end
