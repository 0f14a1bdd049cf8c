# Gaussian elimination: A[p, :] == L * U.

export LU, lu, lu!

struct LU{T,S<:AbstractMatrix{T},P<:AbstractVector{<:Integer}} <: Factorization{T}
    factors::S
    ipiv::P      # step k exchanged rows k and ipiv[k]
    info::Int    # the first zero pivot, negated if there was no pivoting
end

find_pivot(::NoPivot, A, k::Int) = k
find_pivot(::RowMaximum, A, k::Int) = index_of_largest(i -> abs1(A[i, k]), k:size(A, 1))
find_pivot(::RowNonZero, A, k::Int) = index_of_largest(i -> !iszero(A[i, k]), k:size(A, 1))

# Columns are eliminated this many at a time, so that the rest of the matrix is passed over once for all of them.
const PANEL_WIDTH = 32

# Applies the eliminations `steps` to column j.
function eliminate_in_column!(A, steps, j::Int)
    @inbounds for k in steps
        factor = A[k, j]
        for i in k+1:size(A, 1)
            A[i, j] -= A[i, k] * factor
        end
    end
    return
end

function lu!(A::AbstractMatrix{T}, pivot::PivotingStrategy=RowMaximum(); check::Bool=true, allowsingular::Bool=false) where {T}
    check && check_finite(A)
    m, n = size(A)
    ipiv = Vector{Int}(undef, min(m, n))
    info = 0
    for start in 1:PANEL_WIDTH:length(ipiv)
        stop = min(start + PANEL_WIDTH - 1, length(ipiv))
        for k in start:stop
            eliminate_in_column!(A, start:k-1, k)
            ipiv[k] = find_pivot(pivot, A, k)
            swap_rows!(A, k, ipiv[k])
            if iszero(A[k, k])
                info == 0 && (info = pivot isa NoPivot ? -k : k)
                continue
            end
            reciprocal = inv(A[k, k])
            for i in k+1:m
                @inbounds A[i, k] *= reciprocal
            end
        end
        for j in stop+1:n
            eliminate_in_column!(A, start:stop, j)
        end
    end
    check && info < 0 && throw(ZeroPivotException(-info))
    check && info > 0 && !allowsingular && throw(SingularException(info))
    return LU{T,typeof(A),Vector{Int}}(A, ipiv, info)
end

lu(A::AbstractMatrix, pivot::PivotingStrategy=RowMaximum(); keywords...) = lu!(dense_copy(quotient_type(A), A), pivot; keywords...)
lu(x::Number; keywords...) = lu(fill(x, 1, 1); keywords...)
lu(F::LU) = F

size(F::LU) = size(F.factors)
components(::LU) = (:L, :U, :p)
Base.propertynames(::LU) = (:L, :U, :p, :P)
issuccess(F::LU; allowsingular::Bool=false) = F.info == 0 || (allowsingular && F.info > 0)
reassemble(F::LU) = (F.L*F.U)[invperm(F.p), :]

function getproperty(F::LU{T}, name::Symbol) where {T}
    A = getfield(F, :factors)
    m, n = size(A)
    name === :L && return tabulate((i, j) -> i > j ? A[i, j] : T(i == j), T, m, min(m, n))
    name === :U && return tabulate((i, j) -> i <= j ? A[i, j] : zero(T), T, min(m, n), n)
    name === :p && return exchange_rows!(collect(1:m), getfield(F, :ipiv))
    name === :P && return row_permutation(T, F.p)
    return getfield(F, name)
end

function exchange_rows!(B, ipiv, order=1:length(ipiv))
    for k in order
        swap_rows!(B, k, ipiv[k])
    end
    return B
end

function show(io::IO, ::MIME"text/plain", F::LU)
    F.info < 0 && return show_failure(io, F)
    show_parts(io, F, "L factor" => F.L, (F.info > 0 ? "U factor (rank-deficient)" : "U factor") => F.U)
end

function ldiv!(F::LU, B::VectorOrMatrix)
    checksquare(F)
    check_right_side(F, B)
    return solve_upper!(F.factors, substitute!(F.factors, exchange_rows!(B, F.ipiv), false, true))
end

function solve_adjoint!(F::LU, B::VectorOrMatrix)
    n = checksquare(F)
    check_right_side(F, B)
    return exchange_rows!(substitute!(F.factors', solve_lower!(F.factors', B), true, true), F.ipiv, n:-1:1)
end

# Inverts U and then solves X * L == inv(U), the order in which LAPACK rounds.
function inv(F::LU{T}) where {T}
    n = checksquare(F)
    X = solve_upper!(F.factors, identity_matrix(T, n))
    @inbounds for j in n-1:-1:1, k in j+1:n
        factor = F.factors[k, j]
        for i in 1:n
            X[i, j] -= X[i, k] * factor
        end
    end
    for j in n-1:-1:1
        swap_columns!(X, j, F.ipiv[j])
    end
    return X
end

inv!(F::Factorization) = inv(F)

exchange_sign(F::LU) = isodd(count(k -> F.ipiv[k] != k, 1:checksquare(F))) ? -1 : 1

det(F::LU{T}) where {T} = (checksquare(F); issuccess(F) ? exchange_sign(F) * prod(diag(F.factors)) : zero(T))

function logabsdet(F::LU)
    magnitude, unit = log_and_sign(diag(F.factors))
    return (magnitude, iszero(unit) ? zero(unit) : unit * exchange_sign(F))
end
