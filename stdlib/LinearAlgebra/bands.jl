# The diagonals and triangles of any matrix, and the predicates about them.

export diag, diagind, diagview, diagm, tr, triu, tril, triu!, tril!, istriu, istril, isdiag, issymmetric, ishermitian,
    copytrito!

diagonal_length(m::Int, n::Int, k::Integer) = max(0, k <= 0 ? min(m + k, n) : min(m, n - k))

function diagind(m::Integer, n::Integer, k::Integer=0)
    start = k <= 0 ? 1 - k : k * m + 1
    return start:m+1:start+(diagonal_length(m, n, k)-1)*(m+1)
end
diagind(A::AbstractMatrix, k::Integer=0) = diagind(size(A, 1), size(A, 2), k)
diagind(A::AbstractMatrix, style::IndexStyle) = diagind(A, 0, style)
diagind(A::AbstractMatrix, k::Integer, ::IndexLinear) = diagind(A, k)

function diagind(A::AbstractMatrix, k::Integer, ::IndexCartesian)
    return StepRangeLen(CartesianIndex(1 + max(-k, 0), 1 + max(k, 0)), CartesianIndex(1, 1), diagonal_length(size(A)..., k))
end

diagview(A::AbstractMatrix, k::Integer=0) = view(A, diagind(A, k))

function diag(A::AbstractMatrix{T}, k::Integer=0) where {T}
    return T[A[i+max(-k, 0), i+max(k, 0)] for i in 1:diagonal_length(size(A, 1), size(A, 2), k)]
end
diag(::AbstractVector) = throw_invalid("use diagm instead of diag to construct a diagonal matrix")

const NumberedDiagonal = Pair{<:Integer,<:AbstractVector}

function diagm(m::Integer, n::Integer, diagonals::NumberedDiagonal...)
    A = zeros(promote_type(map(d -> eltype(d.second), diagonals)...), m, n)
    foreach(diagonals) do (k, values)
        length(values) <= diagonal_length(m, n, k) || throw_mismatch("invalid size=", (m, n))
        for i in 1:length(values)
            A[i+max(-k, 0), i+max(k, 0)] += values[i]
        end
    end
    return A
end

function diagm(diagonals::NumberedDiagonal...)
    n = maximum(d -> length(d.second) + abs(Int(d.first)), diagonals)
    return diagm(n, n, diagonals...)
end
diagm(v::AbstractVector) = diagm(0 => v)
diagm(m::Integer, n::Integer, v::AbstractVector) = diagm(m, n, 0 => v)

tr(x::Number) = x
tr(A::AbstractMatrix) = (checksquare(A); A isa Hermitian ? real(sum(diag(A))) : sum(diag(A)))

# Zeroes the elements whose diagonal j - i lies outside `lowest:highest`.
function keep_diagonals!(A::AbstractMatrix, lowest::Integer, highest::Integer)
    for j in 1:size(A, 2), i in stored_rows(A, j)
        lowest <= j - i <= highest || (A[i, j] = zero(A[i, j]))
    end
    return A
end

# A copy whose triangles can be changed one at a time.
unsymmetric_copy(A) = A isa Structured ? rebuild((i, j) -> A[i, j], product_form(A, I), A) : dense_copy(eltype(A), A)

triu!(A::AbstractMatrix, k::Integer=0) = keep_diagonals!(A, k, typemax(Int))
tril!(A::AbstractMatrix, k::Integer=0) = keep_diagonals!(A, typemin(Int), k)
triu(A::AbstractMatrix, k::Integer=0) = triu!(unsymmetric_copy(A), k)
tril(A::AbstractMatrix, k::Integer=0) = tril!(unsymmetric_copy(A), k)

function isbanded(A::AbstractMatrix, lowest::Integer, highest::Integer)
    for j in 1:size(A, 2), i in stored_rows(A, j)
        lowest <= j - i <= highest || iszero(A[i, j]) || return false
    end
    return true
end

istriu(A::AbstractMatrix, k::Integer=0) = isbanded(A, k, typemax(Int))
istril(A::AbstractMatrix, k::Integer=0) = isbanded(A, typemin(Int), k)
isdiag(A::AbstractMatrix) = isbanded(A, 0, 0)
istriu(::Number) = true
istril(::Number) = true
isdiag(::Number) = true

function equals_flipped(flip, A::AbstractMatrix)
    size(A, 1) == size(A, 2) || return false
    for j in 1:size(A, 2), i in 1:j
        A[i, j] == flip(A[j, i]) || return false
    end
    return true
end

issymmetric(A::AbstractMatrix) = A isa Symmetric || equals_flipped(transpose, A)
ishermitian(A::AbstractMatrix) = is_hermitian_type(A) || equals_flipped(adjoint, A)
issymmetric(x::Number) = x == x
ishermitian(x::Number) = x == conj(x)

function copytrito!(B::AbstractMatrix, A::AbstractMatrix, uplo::AbstractChar)
    uplo == 'U' || uplo == 'L' || throw(ArgumentError("uplo argument must be 'U' (upper) or 'L' (lower), got '$uplo'"))
    for j in 1:size(A, 2), i in (uplo == 'U' ? (1:min(j, size(A, 1))) : (j:size(A, 1)))
        i <= size(B, 1) && j <= size(B, 2) || throw_mismatch("B is too small for the triangle of A")
        B[i, j] = A[i, j]
    end
    return B
end

function copytri!(A::AbstractMatrix, uplo::AbstractChar, conjugates::Bool=false)
    for j in 1:checksquare(A), i in 1:j-1
        from, to = uplo_letter(uplo) == 'U' ? ((i, j), (j, i)) : ((j, i), (i, j))
        A[to...] = conjugates ? adjoint(A[from...]) : transpose(A[from...])
    end
    return A
end

function square_identity(::Type{T}, A::AbstractMatrix) where {T}
    size(A, 1) == size(A, 2) || throw_mismatch("multiplicative identity defined only for square matrices")
    return A isa Structured ? rebuild((i, j) -> T(i == j), form_of(A), A) : identity_matrix(T, size(A, 1))
end

Base.one(A::AbstractMatrix{T}) where {T} = square_identity(typeof(one(T)), A)
Base.oneunit(A::AbstractMatrix{T}) where {T} = square_identity(T, A)
Base.isone(A::AbstractMatrix) = size(A, 1) == size(A, 2) && A == I
