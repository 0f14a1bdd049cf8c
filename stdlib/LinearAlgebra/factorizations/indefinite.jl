# Symmetric matrices that need not be definite: L * D * L'.

export LDLt, ldlt, ldlt!, BunchKaufman, bunchkaufman, bunchkaufman!

struct LDLt{T,S<:AbstractMatrix{T}} <: Factorization{T}
    data::S    # D on the diagonal and L beside it
end

function ldlt!(S::SymTridiagonal)
    d, e = S.dv, S.ev
    for i in 1:length(d)-1
        iszero(d[i]) && throw(ZeroPivotException(i))
        e[i] /= d[i]
        d[i+1] -= e[i]^2 * d[i]
    end
    return LDLt(S)
end

function ldlt(S::SymTridiagonal; shift::Number=false)
    T = quotient_type(S, shift)
    return ldlt!(SymTridiagonal(dense_copy(T, S.dv .+ shift), dense_copy(T, S.ev)))
end

size(F::LDLt) = size(F.data)
det(F::LDLt) = prod(F.d)
logabsdet(F::LDLt) = log_and_sign(F.d)
reassemble(F::LDLt) = F.L * F.D * F.Lt
show(io::IO, ::MIME"text/plain", F::LDLt) = show_parts(io, F, "L factor" => F.L, "D factor" => F.D)

function getproperty(F::LDLt, name::Symbol)
    data = getfield(F, :data)
    name === :d && return data.dv
    name === :D && return Diagonal(data.dv)
    name === :L && return UnitLowerTriangular(data)
    name === :Lt && return UnitUpperTriangular(data)
    return getfield(F, name)
end

function ldiv!(F::LDLt, B::VectorOrMatrix)
    check_right_side(F, B)
    d, l, n = F.data.dv, F.data.ev, size(F, 1)
    n > 0 && iszero(d[n]) && throw(SingularException(n))
    for j in 1:size(B, 2)
        for i in 2:n
            B[i, j] -= l[i-1] * B[i-1, j]
        end
        for i in n:-1:1
            B[i, j] = i == n ? B[i, j] / d[i] : B[i, j] / d[i] - l[i] * B[i+1, j]
        end
    end
    return B
end

# A[p, p] == L * D * L', or the same with U. D has blocks of one or two rows.
struct BunchKaufman{T,S<:AbstractMatrix{T},P<:AbstractVector{<:Integer}} <: Factorization{T}
    triangle::S
    D::Tridiagonal{T,Vector{T}}
    p::P
    uplo::Char
    symmetric::Bool
    info::Int
end

# The size of the next block of D, and the row to bring into its last position. The threshold minimizes growth.
function choose_block(A, k::Int)
    n, threshold = size(A, 1), (1 + sqrt(17)) / 8
    k == n && return (1, k)
    r = index_of_largest(i -> abs1(A[i, k]), k+1:n)
    in_column, on_diagonal = abs1(A[r, k]), abs1(A[k, k])
    on_diagonal >= threshold * in_column && return (1, k)
    in_row = maximum(abs1(A[r, j]) for j in k:n if j != r)
    on_diagonal * in_row >= threshold * in_column^2 && return (1, k)
    return (abs1(A[r, r]) >= threshold * in_row ? 1 : 2, r)
end

# The factors of the lower form. The upper form is the lower form of the matrix in reverse order.
function bunch_kaufman_lower!(A::Matrix{T}) where {T}
    n = size(A, 1)
    L, D, p = zeros(T, n, n), zeros(T, n, n), collect(1:n)
    k, info = 1, 0
    while k <= n
        width, r = choose_block(A, k)
        block, below = k:k+width-1, k+width:n
        swap_both!(A, last(block), r)
        swap_rows!(L, last(block), r)
        swap_rows!(p, last(block), r)
        D[block, block] = A[block, block]
        if width == 1 && iszero(A[k, k])
            info == 0 && (info = k)
        else
            L[below, block] = A[below, block] * inv(A[block, block])
            A[below, below] -= L[below, block] * A[block, below]
        end
        k += width
    end
    return (L, D, p, info)
end

function bunchkaufman(A::AbstractMatrix, rook::Bool=false; check::Bool=true)
    rook && unsupported("rook pivoting in `bunchkaufman` is not supported by jlwasm")
    ishermitian(A) || issymmetric(A) ||
        throw_invalid("Bunch-Kaufman decomposition is only valid for symmetric or Hermitian matrices")
    n, uplo = size(A, 1), A isa HermOrSym ? A.uplo : 'U'
    order = uplo == 'U' ? (n:-1:1) : (1:1:n)
    L, D, p, step = bunch_kaufman_lower!(dense_copy(quotient_type(A), A)[order, order])
    info = step == 0 ? 0 : order[step]
    check && info > 0 && throw(SingularException(info))
    return BunchKaufman(L[order, order], Tridiagonal(D[order, order]), order[p[order]], uplo, issymmetric(A), info)
end
bunchkaufman!(A::AbstractMatrix, rook::Bool=false; check::Bool=true) = bunchkaufman(A, rook; check)

unit_factor(F::BunchKaufman) = F.uplo == 'U' ? F.U : F.L
mirrored_factor(F::BunchKaufman) = F.symmetric ? transpose(unit_factor(F)) : unit_factor(F)'

size(F::BunchKaufman) = size(F.triangle)
components(F::BunchKaufman) = (:D, :UL, :p)
issuccess(F::BunchKaufman) = F.info == 0
det(F::BunchKaufman) = det(F.D)
logabsdet(F::BunchKaufman) = logabsdet(F.D)
reassemble(F::BunchKaufman) = (unit_factor(F)*F.D*mirrored_factor(F))[invperm(F.p), invperm(F.p)]

function getproperty(F::BunchKaufman, name::Symbol)
    if name === :U || name === :L
        F.uplo == uplo_letter(name) || throw(ArgumentError("factorization has the factor $(F.uplo), but you requested $name"))
        return name === :U ? UnitUpperTriangular(F.triangle) : UnitLowerTriangular(F.triangle)
    end
    name === :UL && return unit_factor(F)
    name === :P && return row_permutation(eltype(F), F.p)
    return getfield(F, name)
end

function ldiv!(F::BunchKaufman, B::VectorOrMatrix)
    check_right_side(F, B)
    B[F.p, :] = mirrored_factor(F) \ (F.D \ (unit_factor(F) \ B[F.p, :]))
    return B
end

function show(io::IO, ::MIME"text/plain", F::BunchKaufman)
    issuccess(F) || return show_failure(io, F)
    show_parts(io, F, "D factor" => F.D, "$(F.uplo) factor" => F.UL, "permutation" => F.p)
end
