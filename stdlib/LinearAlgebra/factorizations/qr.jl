# A == Q * R with Q orthogonal, and least squares.

export QR, QRPivoted, qr, qr!

# R on and above the diagonal of `factors`, and the reflections of Q below it.
struct QR{T,M,C} <: Factorization{T}
    factors::M
    τ::Vector{T}
end

# Julia's name for the factorization of a matrix of machine floats.
struct QRCompactWY{T,M,C} <: Factorization{T}
    factors::M
    τ::Vector{T}
end

# A[:, p] == Q * R
struct QRPivoted{T,M,C,P} <: Factorization{T}
    factors::M
    τ::Vector{T}
    jpvt::P
end

const AnyQR = Union{QR,QRCompactWY,QRPivoted}
const BlasReal = Union{Float32,Float64}
const BlasComplex = Union{ComplexF32,ComplexF64}
const BlasFloat = Union{BlasReal,BlasComplex}
const BlasInt = Int

function clear_column!(A, k::Int)
    τ = make_reflector!(A, k, k)
    reflect_columns!(A, A, k, k, τ', k+1:size(A, 2))
    return τ
end

function qr!(A::AbstractMatrix{T}, ::NoPivot=NoPivot(); blocksize::Integer=36) where {T}
    τ = T[clear_column!(A, k) for k in 1:min(size(A)...)]
    return T <: BlasFloat ? QRCompactWY{T,typeof(A),Matrix{T}}(A, τ) : QR{T,typeof(A),Vector{T}}(A, τ)
end

function qr!(A::AbstractMatrix{T}, ::ColumnNorm) where {T}
    m, n = size(A)
    τ, order = T[], collect(1:n)
    for k in 1:min(m, n)
        longest = index_of_largest(j -> norm(view(A, k:m, j)), k:n)
        swap_columns!(A, k, longest)
        swap_rows!(order, k, longest)
        push!(τ, clear_column!(A, k))
    end
    return QRPivoted{T,typeof(A),Vector{T},Vector{Int}}(A, τ, order)
end

as_matrix(A) = A isa AbstractMatrix ? A : A isa Number ? fill(A, 1, 1) : reshape(dense(A), length(A), 1)

qr(A::Union{Number,VectorOrMatrix}, pivot::PivotingStrategy...; keywords...) = qr!(float_copy(as_matrix(A)), pivot...; keywords...)

size(F::AnyQR) = size(F.factors)
components(F::AnyQR) = F isa QRPivoted ? (:Q, :R, :p) : (:Q, :R)
Base.propertynames(F::AnyQR) = F isa QRPivoted ? (:R, :Q, :p, :P) : (:R, :Q)
reassemble(F::AnyQR) = F isa QRPivoted ? (F.Q*F.R)[:, invperm(F.p)] : F.Q * F.R

function getproperty(F::AnyQR, name::Symbol)
    A, τ, T = getfield(F, :factors), getfield(F, :τ), eltype(F)
    name === :R && return tabulate((i, j) -> i <= j ? A[i, j] : zero(T), T, length(τ), size(A, 2))
    name === :Q && return F isa QRCompactWY ? QRCompactWYQ{T,typeof(A),Matrix{T}}(A, τ) : QRPackedQ{T,typeof(A),Vector{T}}(A, τ)
    name === :p && return getfield(F, :jpvt)
    name === :P && return copy(row_permutation(T, F.p)')
    name === :T && unsupported("the block factor `T` of a QR factorization is not supported by jlwasm")
    return getfield(F, name)
end

function show(io::IO, ::MIME"text/plain", F::AnyQR)
    permutation = F isa QRPivoted ? ("permutation" => F.p,) : ()
    show_parts(io, F, "Q factor" => F.Q, "R factor" => F.R, permutation...)
end

function rank(F::QRPivoted{T}; atol::Real=0, rtol::Real=atol > 0 ? 0.0 : length(F.τ) * eps(real(T))) where {T}
    sizes = abs.(diag(F.factors))
    return isempty(sizes) ? 0 : count(>(max(atol, rtol * sizes[1])), sizes)
end

# The solution of R * X == B that has the least norm. R is upper triangular, and may be wide.
function shortest_solution(R::Matrix, B::Matrix)
    size(R, 1) == size(R, 2) && return solve_upper!(R, B)
    F = qr!(copy(R'))
    return F.Q * solve_lower!(F.factors', B)
end

function \(F::AnyQR, B::VectorOrMatrix)
    check_right_side(F, B)
    rows = 1:(F isa QRPivoted ? rank(F) : length(F.τ))
    X = shortest_solution(F.R[rows, :], (F.Q'*as_matrix(B))[rows, :])
    ordered = F isa QRPivoted ? X[invperm(F.p), :] : X
    return B isa AbstractVector ? ordered[:, 1] : ordered
end

# B has room for both the right side and the solution.
function ldiv!(F::AnyQR, B::VectorOrMatrix)
    size(B, 1) == max(size(F)...) || throw_mismatch("B has leading dimension ", size(B, 1), " but needs ", max(size(F)...))
    B[1:size(F, 2), :] = F \ B[1:size(F, 1), :]
    return B
end
