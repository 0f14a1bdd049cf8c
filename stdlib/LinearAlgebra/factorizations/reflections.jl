# Householder reflections I - τ * v * v' with v[1] == 1, and orthogonal matrices stored as products of them.

# Turns A[row:end, j] into (β, v[2:end]) and returns τ, so that the adjoint reflection maps that column to (β, 0, ...).
# As in LAPACK, β is real and has the sign opposite to the first element, and a column that is done is left alone.
function make_reflector!(A::AbstractMatrix{T}, row::Int, j::Int) where {T}
    α, below = A[row, j], norm(view(A, row+1:size(A, 1), j))
    iszero(below) && isreal(α) && return zero(T)
    β = -copysign(hypot(abs(α), below), real(α))
    scale = inv(α - β)
    for i in row+1:size(A, 1)
        @inbounds A[i, j] *= scale
    end
    A[row, j] = β
    return convert(T, (β - α) / β)
end

# Reflects `columns` of B from the left. The vector is (1, V[row+1:end, j]...), and acts on the rows from `row` on.
function reflect_columns!(B, V, row::Int, j::Int, τ, columns)
    iszero(τ) && return
    @inbounds for column in columns
        overlap = B[row, column]
        for i in row+1:size(V, 1)
            overlap += V[i, j]' * B[i, column]
        end
        overlap *= τ
        B[row, column] -= overlap
        for i in row+1:size(V, 1)
            B[i, column] -= V[i, j] * overlap
        end
    end
    return
end

# The same from the right, for the rows of B from `first_row` on.
function reflect_rows!(B, V, row::Int, j::Int, τ, first_row::Int=1)
    iszero(τ) && return
    overlaps = B[:, row]
    @inbounds for k in row+1:size(V, 1)
        weight = V[k, j]
        for i in first_row:size(B, 1)
            overlaps[i] += B[i, k] * weight
        end
    end
    @inbounds for k in row:size(V, 1)
        weight = k == row ? τ : τ * V[k, j]'
        for i in first_row:size(B, 1)
            B[i, k] -= overlaps[i] * weight
        end
    end
    return
end

abstract type AbstractQ{T} end

# The three differ in name, as in Julia, and in the row at which reflection j starts.
struct QRCompactWYQ{T,M,C} <: AbstractQ{T}
    factors::M
    τ::Vector{T}
end

struct QRPackedQ{T,M,C} <: AbstractQ{T}
    factors::M
    τ::Vector{T}
end

struct HessenbergQ{T,M,C,is_symmetric} <: AbstractQ{T}
    factors::M
    τ::Vector{T}
end

struct AdjointQ{T,S<:AbstractQ{T}} <: AbstractQ{T}
    Q::S
end

# These wrap the adjoint of a stored product.
const ReversedQ = Union{AdjointQ,LQPackedQ}

packed_q(A::Matrix{T}, τ) where {T} = QRPackedQ{T,Matrix{T},Vector{T}}(A, τ)
shifted_q(A::AbstractMatrix{T}, τ) where {T} = HessenbergQ{T,typeof(A),Vector{T},false}(A, τ)

eltype(::Type{<:AbstractQ{T}}) where {T} = T
size(Q::AbstractQ) = Q isa ReversedQ ? size(Q.Q) : (size(Q.factors, 1), size(Q.factors, 1))
size(Q::AbstractQ, d::Integer) = d <= 2 ? size(Q)[d] : 1
Base.axes(Q::AbstractQ, d::Integer) = OneTo(size(Q, d))
Base.lastindex(Q::AbstractQ, d::Integer) = size(Q, d)
Base.ndims(::AbstractQ) = 2
adjoint(Q::AbstractQ{T}) where {T} = Q isa ReversedQ ? Q.Q : AdjointQ{T,typeof(Q)}(Q)
transpose(Q::AbstractQ{<:Real}) = Q'
inv(Q::AbstractQ) = Q'
det(Q::AbstractQ{T}) where {T} = Q isa ReversedQ ? conj(det(Q.Q)) : prod(τ -> iszero(τ) ? one(T) : -sign(τ)^2, Q.τ; init=one(T))
show(io::IO, ::MIME"text/plain", Q::AbstractQ) = print(io, size(Q, 1), "×", size(Q, 2), " ", typeof(Q))

function lmul!(Q::AbstractQ, B::VectorOrMatrix)
    check_product(Q, B)
    stored = Q isa ReversedQ ? Q.Q : Q
    for step in 1:length(stored.τ)
        j = Q isa ReversedQ ? step : length(stored.τ) + 1 - step
        τ = Q isa ReversedQ ? stored.τ[j]' : stored.τ[j]
        reflect_columns!(B, stored.factors, j + (stored isa HessenbergQ), j, τ, 1:size(B, 2))
    end
    return B
end
rmul!(A::AbstractMatrix, Q::AbstractQ) = copyto!(A, A * Q)

# The first `count` columns.
leading_columns(Q::AbstractQ{T}, count::Int) where {T} = lmul!(Q, Matrix{T}(I, size(Q, 1), count))
thin_width(Q::AbstractQ) = Q isa Union{ReversedQ,HessenbergQ} ? size(Q, 2) : min(size(Q.factors)...)

Base.collect(Q::AbstractQ) = leading_columns(Q, size(Q, 2))
(::Type{M})(Q::AbstractQ) where {M<:Array} = convert(M, leading_columns(Q, thin_width(Q)))
convert(::Type{M}, Q::AbstractQ) where {M<:Array} = M(Q)
getindex(Q::AbstractQ, indices...) = collect(Q)[indices...]

# A factor with only as many rows as the thin Q has columns counts as padded with zeros.
function *(Q::AbstractQ, B::VectorOrMatrix)
    size(B, 1) == thin_width(Q) || check_product(Q, B)
    padded = zeros(promote_type(eltype(Q), eltype(B)), size(Q, 1), tail(size(B))...)
    padded[1:size(B, 1), :] = B
    return lmul!(Q, padded)
end

*(A::AbstractMatrix, Q::AbstractQ) = copy((Q' * A')')
*(Q::AbstractQ, P::AbstractQ) = Q * collect(P)
*(Q::AbstractQ, x::Union{Number,UniformScaling}) = collect(Q) * x
*(x::Union{Number,UniformScaling}, Q::AbstractQ) = x * collect(Q)
\(Q::AbstractQ, B::VectorOrMatrix) = Q' * B
/(A::AbstractMatrix, Q::AbstractQ) = A * Q'

materialized(A) = A isa AbstractQ ? collect(A) : A

==(Q::AbstractQ, A::Union{AbstractQ,AbstractMatrix}) = collect(Q) == materialized(A)
==(A::AbstractMatrix, Q::AbstractQ) = Q == A
Base.isapprox(A::AbstractMatrix, Q::AbstractQ; keywords...) = isapprox(A, collect(Q); keywords...)

function Base.isapprox(Q::AbstractQ, A::Union{AbstractQ,AbstractMatrix,UniformScaling}; keywords...)
    return isapprox(collect(Q), materialized(A); keywords...)
end
