# Positive definite matrices: A == U' * U.

export Cholesky, CholeskyPivoted, cholesky, cholesky!, isposdef, isposdef!, lowrankupdate, lowrankupdate!,
    lowrankdowndate, lowrankdowndate!

struct Cholesky{T,S<:AbstractMatrix{T}} <: Factorization{T}
    factors::S
    uplo::Char
    info::Int    # the first leading minor that is not positive, or -1 if the matrix is not Hermitian
end

# A[p, p] == U' * U
struct CholeskyPivoted{T,S<:AbstractMatrix{T},P<:AbstractVector{<:Integer}} <: Factorization{T}
    factors::S
    uplo::Char
    piv::P
    rank::Int
    tol::Float64
    info::Int
end

const AnyCholesky = Union{Cholesky,CholeskyPivoted}

Cholesky(U::UpperTriangular) = Cholesky(U.data, 'U', 0)
Cholesky(L::LowerTriangular) = Cholesky(L.data, 'L', 0)

# What remains of element (i, j) once the first `done` rows of U have been taken out.
function remaining(U, i::Int, j::Int, done::Int)
    x = U[i, j]
    @inbounds for k in 1:done
        x -= U[k, i]' * U[k, j]
    end
    return x
end

function finish_row!(U, k::Int, pivot)
    root = U[k, k] = sqrt(pivot)
    for j in k+1:size(U, 2)
        U[k, j] = remaining(U, k, j, k - 1) / root
    end
    return
end

function factor_upper!(U)
    for k in 1:size(U, 1)
        pivot = real(remaining(U, k, k, k - 1))
        pivot > 0 || (U[k, k] = pivot; return k)
        finish_row!(U, k, pivot)
    end
    return 0
end

function cholesky!(A::AbstractMatrix, ::NoPivot=NoPivot(); check::Bool=true)
    checksquare(A)
    data, uplo = A isa HermOrSym ? (A.data, A.uplo) : (A, 'U')
    info = !ishermitian(A) ? -1 : uplo == 'U' ? factor_upper!(data) : factor_upper!(data')
    check && info != 0 && throw(PosDefException(info))
    return Cholesky(data, uplo, info)
end

function cholesky!(A::AbstractMatrix{T}, ::RowMaximum; tol::Real=0.0, check::Bool=true) where {T}
    n = checksquare(A)
    is_hermitian = ishermitian(A)
    check && !is_hermitian && throw(PosDefException(-1))
    U = A isa HermOrSym ? copyto!(A.data, dense(A)) : A
    piv = collect(1:n)
    threshold = tol >= 0 || n == 0 ? tol : n * eps(real(T)) * maximum(real, diag(U))
    rank = 0
    while is_hermitian && rank < n
        k = rank + 1
        best = index_of_largest(i -> real(remaining(U, i, i, k - 1)), k:n)
        pivot = real(remaining(U, best, best, k - 1))
        pivot > threshold || (U[k, k] = pivot; break)
        swap_both!(U, k, best)
        swap_rows!(piv, k, best)
        finish_row!(U, k, pivot)
        rank = k
    end
    check && rank < n && throw(RankDeficientException(1))
    return CholeskyPivoted(U, 'U', piv, rank, Float64(tol), is_hermitian ? Int(rank < n) : -1)
end

function cholesky(A::AbstractMatrix, pivot::Union{NoPivot,RowMaximum}=NoPivot(); keywords...)
    if A isa Diagonal && pivot isa NoPivot
        return cholesky!(Diagonal(float_copy(A.diag)); keywords...)
    end
    return cholesky!(A isa HermOrSym ? map_storage(float_copy, A) : float_copy(A), pivot; keywords...)
end
cholesky(x::Number) = cholesky(fill(x, 1, 1))

size(C::AnyCholesky) = size(C.factors)
components(::AnyCholesky) = (:L, :U)
Base.propertynames(C::AnyCholesky) = C isa Cholesky ? (:U, :L, :UL) : (:U, :L, :p, :P)
issuccess(C::AnyCholesky) = C.info == 0
isposdef(C::AnyCholesky) = C.info == 0
rank(C::CholeskyPivoted) = C.rank
adjoint(C::AnyCholesky) = C
copy(C::Cholesky) = Cholesky(copy(C.factors), C.uplo, C.info)

function getproperty(C::AnyCholesky, name::Symbol)
    factors, uplo = getfield(C, :factors), getfield(C, :uplo)
    if name === :U || name === :L || name === :UL
        factors isa Diagonal && return factors
        name === :UL && return uplo == 'U' ? C.U : C.L
        triangle = uplo == uplo_letter(name) ? factors : oftype(factors, copy(factors'))
        return name === :U ? UpperTriangular(triangle) : LowerTriangular(triangle)
    end
    name === :p && return getfield(C, :piv)
    name === :P && return copy(row_permutation(eltype(C), C.p)')
    return getfield(C, name)
end

reassemble(C::Cholesky) = dense(C.L * C.U)
reassemble(C::CholeskyPivoted) = (U = C.U[1:C.rank, invperm(C.p)]; U' * U)

function show(io::IO, ::MIME"text/plain", C::Cholesky)
    issuccess(C) ? show_parts(io, C, "$(C.uplo) factor" => C.UL) : show_failure(io, C)
end

function show(io::IO, ::MIME"text/plain", C::CholeskyPivoted)
    show_parts(io, C, "U factor with rank $(C.rank)" => C.U, "permutation" => C.p)
end

function ldiv!(C::Cholesky, B::VectorOrMatrix)
    check_right_side(C, B)
    A = C.factors
    return C.uplo == 'U' ? solve_upper!(A, solve_lower!(A', B)) : solve_upper!(A', solve_lower!(A, B))
end

function ldiv!(C::CholeskyPivoted, B::VectorOrMatrix)
    check_right_side(C, B)
    C.rank == size(C, 1) || throw(RankDeficientException(1))
    B[C.p, :] = ldiv!(Cholesky(C.U), B[C.p, :])
    return B
end

det(C::AnyCholesky) = C isa CholeskyPivoted && !issuccess(C) ? zero(real(eltype(C))) : prod(abs2, diag(C.factors))
logdet(C::AnyCholesky) = C isa CholeskyPivoted && !issuccess(C) ? log(det(C)) : 2 * sum(log ∘ real, diag(C.factors))
logabsdet(C::AnyCholesky) = (logdet(C), one(eltype(C)))

isposdef(x::Number) = isreal(x) && real(x) > 0
isposdef(A::AbstractMatrix) = ishermitian(A) && issuccess(cholesky(A; check=false))
isposdef!(A::AbstractMatrix) = ishermitian(A) && issuccess(cholesky!(A; check=false))

# Makes C the factorization of A + direction * v * v'.
function shift_by_rank_one!(C::Cholesky, v::AbstractVector, direction::Int)
    length(v) == size(C, 1) || throw_mismatch("updating vector must fit size of factorization")
    L = C.uplo == 'L' ? C.factors : C.factors'
    for k in 1:length(v)
        square = abs2(L[k, k]) + direction * abs2(v[k])
        square > 0 || throw(PosDefException(k))
        c, s = sqrt(square) / L[k, k], v[k] / L[k, k]
        L[k, k] = sqrt(square)
        for i in k+1:length(v)
            L[i, k] = (L[i, k] + direction * conj(s) * v[i]) / c
            v[i] = c * v[i] - s * L[i, k]
        end
    end
    return C
end

lowrankupdate!(C::Cholesky, v::AbstractVector) = shift_by_rank_one!(C, v, 1)
lowrankdowndate!(C::Cholesky, v::AbstractVector) = shift_by_rank_one!(C, v, -1)
lowrankupdate(C::Cholesky{T}, v::AbstractVector) where {T} = lowrankupdate!(copy(C), dense_copy(T, v))
lowrankdowndate(C::Cholesky{T}, v::AbstractVector) where {T} = lowrankdowndate!(copy(C), dense_copy(T, v))
