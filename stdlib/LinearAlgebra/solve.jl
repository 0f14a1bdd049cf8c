# Division, inverses and determinants. A matrix is factorized in the cheapest way that its contents allow.

export ldiv!, rdiv!, det, logdet, logabsdet, factorize

# The type that division of the elements gives.
function quotient_type(arrays...)
    T = promote_type(map(concrete_eltype, arrays)...)
    return typeof(oneunit(T) / oneunit(T))
end

concrete_eltype(A) = isconcretetype(eltype(A)) || isempty(A) ? eltype(A) : mapreduce(typeof, promote_type, A)

function check_right_side(A, B)
    size(A, 1) == size(B, 1) && return
    throw_mismatch("arguments must have the same number of rows")
end

const Substitutable = Union{Triangular,Diagonal,Bidiagonal}

function \(A::AbstractMatrix, B::VectorOrMatrix)
    check_right_side(A, B)
    if A isa Substitutable
        X = ldiv!(A, dense_copy(quotient_type(A, B), B))
        is_structured = B isa Union{Triangular,Diagonal} && !(A isa Bidiagonal)
        return is_structured ? rebuild((i, j) -> X[i, j], product_form(A, B), A) : X
    end
    A isa SymTridiagonal && return ldlt(A) \ B
    A isa Tridiagonal && return solve_tridiagonal(A, dense_copy(quotient_type(A, B), B))
    size(A, 1) == size(A, 2) || return qr(A, ColumnNorm()) \ B
    X = dense_copy(quotient_type(A, B), B)
    return istril(A) ? solve_lower!(A, X) : istriu(A) ? solve_upper!(A, X) : ldiv!(lu(A), X)
end

\(a::AbstractVector, B::VectorOrMatrix) = pinv(a) * B
/(x::Number, v::AbstractVector) = x * pinv(v)

function /(A::VectorOrMatrix, B::VectorOrMatrix)
    size(A, 2) == size(B, 2) || throw_mismatch("Both inputs should have the same number of columns")
    return copy((B' \ A')')
end

ldiv!(X::VectorOrMatrix, A, B::VectorOrMatrix) = copyto!(X, A \ B)
rdiv!(A::VectorOrMatrix, B::Union{Substitutable,Factorization,UniformScaling}) = copyto!(A, A / B)
ldiv!(A::Union{Tridiagonal,SymTridiagonal,UpperHessenberg,UniformScaling}, B::VectorOrMatrix) = copyto!(B, A \ B)

# Elimination with partial pivoting in linear time. An exchange of rows fills one more diagonal, `beyond`.
function solve_tridiagonal(A::Tridiagonal, B::AbstractArray{T}) where {T}
    n = size(A, 1)
    d, above, beyond = dense_copy(T, A.d), push!(dense_copy(T, A.du), zero(T)), zeros(T, n)
    for i in 1:n-1
        below = T(A.dl[i])
        if abs(below) > abs(d[i])
            d[i], below = below, d[i]
            above[i], d[i+1] = d[i+1], above[i]
            beyond[i], above[i+1] = above[i+1], zero(T)
            swap_rows!(B, i, i + 1)
        end
        iszero(d[i]) && throw(SingularException(i))
        factor = below / d[i]
        d[i+1] -= factor * above[i]
        above[i+1] -= factor * beyond[i]
        for j in 1:size(B, 2)
            B[i+1, j] -= factor * B[i, j]
        end
    end
    n > 0 && iszero(d[n]) && throw(SingularException(n))
    for j in 1:size(B, 2), i in n:-1:1
        i + 1 <= n && (B[i, j] -= above[i] * B[i+1, j])
        i + 2 <= n && (B[i, j] -= beyond[i] * B[i+2, j])
        B[i, j] /= d[i]
    end
    return B
end

function inv(A::AbstractMatrix)
    n = checksquare(A)
    if A isa Diagonal
        singular = findfirst(iszero, A.diag)
        return singular === nothing ? Diagonal(map(inv, A.diag)) : throw(SingularException(singular))
    end
    T = quotient_type(A)
    A isa Triangular && return map_storage(_ -> ldiv!(A, identity_matrix(T, n)), A)
    X = istriu(A) ? solve_upper!(A, identity_matrix(T, n)) : istril(A) ? solve_lower!(A, identity_matrix(T, n)) : inv(lu(dense(A)))
    return A isa HermOrSym ? map_storage(_ -> X, A) : X
end

det(x::Number) = x

function det(A::AbstractMatrix)
    checksquare(A)
    A isa Substitutable && return eltype(A) <: AbstractMatrix ? prod(det, diag(A)) : prod(diag(A))
    eltype(A) === BigInt && return det_bareiss(A)
    result = istriu(A) || istril(A) ? convert(quotient_type(A), prod(diag(A))) : det(lu(dense(A); check=false))
    return A isa Hermitian ? real(result) : result
end

# Fraction-free elimination: every division is exact.
function det_bareiss(A::AbstractMatrix{T}) where {T}
    n = checksquare(A)
    M = dense_copy(T, A)
    previous, is_negated = one(T), false
    for k in 1:n
        pivot = find_pivot(RowNonZero(), M, k)
        iszero(M[pivot, k]) && return zero(T)
        swap_rows!(M, k, pivot)
        is_negated ⊻= pivot != k
        for j in k+1:n, i in k+1:n
            M[i, j] = div(M[i, j] * M[k, k] - M[i, k] * M[k, j], previous)
        end
        previous = M[k, k]
    end
    return is_negated ? -previous : previous
end

function log_and_sign(factors::AbstractVector{T}) where {T}
    return (sum(x -> log(abs(x)), factors; init=log(abs(one(T)))), prod(sign, factors; init=one(T)))
end

logabsdet(x::Number) = (log(abs(x)), sign(x))
logabsdet(A::AbstractMatrix) = A isa Substitutable ? log_and_sign(diag(A)) : logabsdet(lu(dense(A); check=false))

function logdet(A)
    magnitude, unit = logabsdet(A)
    return magnitude + log(unit)
end

function factorize(A::AbstractMatrix)
    A isa Substitutable && return A
    A isa SymTridiagonal && return ldlt(A)
    A isa HermOrSym && return bunchkaufman(A)
    size(A, 1) == size(A, 2) || return qr(A, ColumnNorm())
    isdiag(A) && return Diagonal(A)
    istriu(A) && return istril(A, 1) ? Bidiagonal(A, :U) : UpperTriangular(A)
    istril(A) && return istriu(A, -1) ? Bidiagonal(A, :L) : LowerTriangular(A)
    ishermitian(A) || return lu(A)
    attempt = cholesky(A; check=false)
    return issuccess(attempt) ? attempt : bunchkaufman(A)
end

# Like an integer, a matrix of integers has negative powers only if it is plus or minus one.
function integer_inverse(A)
    isone(A) || isone(-A) || throw_domain_error(A, "Cannot raise an integer matrix x to a negative power.\nConvert input to float.")
    return A
end

function ^(A::AbstractMatrix, p::Integer)
    checksquare(A)
    A isa Diagonal && return Diagonal(A.diag .^ p)
    base = p >= 0 ? A : eltype(A) <: Integer ? integer_inverse(A) : inv(A)
    factor = base isa Triangular ? copy(base) : dense_copy(product_eltype(base, base), base)
    result = p == 0 ? one(factor) : power_by_squaring(factor, abs(p))
    return A isa HermOrSym ? map_storage(_ -> result, A) : result
end

Base.literal_pow(::typeof(^), A::AbstractMatrix, ::Val{p}) where {p} = p < 0 ? inv(A)^-p : A^p
