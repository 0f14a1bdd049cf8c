# Norms, and what is decided by them.

export norm, opnorm, normalize, normalize!

# The type of the numbers in an array of arrays.
leaf_type(::Type{T}) where {T} = T <: AbstractArray ? leaf_type(eltype(T)) : T

function norm_zero(itr)
    T = leaf_type(eltype(itr))
    return T <: Number && isconcretetype(T) ? float(abs(zero(T))) : 0.0
end

norm(x::Number, p::Real=2) = p == 0 && !iszero(x) ? oneunit(abs(float(x))) : abs(float(x))
norm(::Missing, p::Real=2) = missing

norm(itr) = norm2(itr)

function norm(itr, p::Real)
    p == 2 && return norm2(itr)
    isempty(itr) && return norm_zero(itr)
    p == 1 && return sum(norm, itr)
    p == Inf && return maximum(norm, itr)
    p == -Inf && return minimum(norm, itr)
    p == 0 && return oftype(norm(first(itr)), count(!iszero, itr))
    scale = p > 0 ? maximum(norm, itr) : minimum(norm, itr)
    (iszero(scale) || isinf(scale)) && return scale
    # Scaling costs a rounding error, so it is left out where the powers are in range anyway.
    divisor = isfinite(length(itr) * scale^p) && !iszero(scale^p) ? one(scale) : scale
    return oftype(scale, divisor * sum(x -> (norm(x) / divisor)^p, itr)^inv(p))
end

norm1(itr) = norm(itr, 1)
normInf(itr) = norm(itr, Inf)
norm_sqr(x) = x isa Number ? abs2(x) : norm(x)^2

at_least_double(x) = x isa Union{Float16,Float32} ? Float64(x) : x
norm_squared(x) = x isa Real ? abs2(at_least_double(float(x))) : x isa Number ? abs2(float(x)) : norm(x)^2

function norm2(itr)
    isempty(itr) && return norm_zero(itr)
    total = at_least_double(zero(norm(first(itr))))
    for x in itr
        total += norm_squared(x)
    end
    result = total isa Float64 && !(1.0e-290 < total < Inf) ? rescaled_norm2(itr) : sqrt(total)
    return isconcretetype(eltype(itr)) ? oftype(norm(first(itr)), result) : result
end

# For squares that overflow or underflow.
function rescaled_norm2(itr)
    scale = 0.0
    for x in itr
        scale = max(scale, Float64(norm(x)))
    end
    (iszero(scale) || !isfinite(scale)) && return scale
    total = 0.0
    for x in itr
        total += abs2(norm(x) / scale)
    end
    return scale * sqrt(total)
end

function largest_column_sum(A::AbstractMatrix)
    largest = norm_zero(A)
    for j in 1:size(A, 2)
        total = zero(largest)
        for i in 1:size(A, 1)
            total += norm(A[i, j])
        end
        largest = max(largest, total)
    end
    return largest
end

opnorm(x::Number, p::Real=2) = norm(x, p)

function opnorm(A::AbstractMatrix, p::Real=2)
    is_row(A) && return norm(A.parent, p == 1 ? Inf : p == Inf ? 1.0 : p / (p - 1))
    p == 1 && return largest_column_sum(A)
    p == Inf && return largest_column_sum(transpose(A))
    p == 2 || throw(ArgumentError("invalid p-norm p=$p. Valid: 1, 2, Inf"))
    return isempty(A) ? norm_zero(A) : min(size(A)...) == 1 ? norm(A) : svdvals(A)[1]
end

function divide_by_norm!(A, magnitude)
    isfinite(inv(magnitude)) && return rmul!(A, inv(magnitude))
    return rdiv!(A, magnitude)
end

normalize!(A::AbstractArray) = divide_by_norm!(A, norm(A))
normalize!(A::AbstractArray, p::Real) = divide_by_norm!(A, norm(A, p))
normalize(x, p::Real...) = x isa AbstractArray ? normalize!(x / 1, p...) : x / norm(x, p...)

function default_tolerance(A)
    T = leaf_type(eltype(A))
    isconcretetype(T) || return isempty(A) ? 0.0 : maximum(x -> default_tolerance(x isa Number ? [x] : x), A)
    return T <: Number && real(T) <: AbstractFloat ? sqrt(eps(real(T))) : 0
end

function Base.isapprox(A::AbstractArray, B::AbstractArray; atol::Real=0, nans::Bool=false, norm::Function=norm,
    rtol::Real=atol > 0 ? 0.0 : max(default_tolerance(A), default_tolerance(B)))
    distance = norm(A - B)
    isfinite(distance) && return distance <= (iszero(rtol) ? atol : max(atol, rtol * max(norm(A), norm(B))))
    return all(((a, b),) -> isapprox(a, b; atol, rtol, nans), zip(A, B))
end
