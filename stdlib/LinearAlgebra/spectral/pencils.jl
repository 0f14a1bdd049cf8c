# Generalized problems A * x == λ * B * x. They are solved as ordinary ones, which takes an invertible B. Where B is
# nearly singular the pair is first turned into (A * c - B * s, A * s + B * c), which has the same eigenvectors.

export GeneralizedSchur

# A == Q * S * Z' and B == Q * T * Z', with the eigenvalues α ./ β.
struct GeneralizedSchur{Ty,M<:AbstractMatrix{Ty},A<:AbstractVector,B<:AbstractVector{Ty}} <: Factorization{Ty}
    S::M
    T::M
    α::A
    β::B
    Q::M
    Z::M
end

# Each matrix is measured against its own norm, so that neither drowns the other.
function turned_pencil(A::Matrix{T}, B::Matrix{T}) where {T}
    checksquare(A) == checksquare(B) || throw_mismatch("dimensions of A and B must match")
    cond(B) < inv(cbrt(eps(real(T)))) && return (A, B)
    a, b = (iszero(M) ? M : M / norm(M) for M in (A, B))
    s, c = argmin(((s, c),) -> cond(a * s + b * c), [sincos(real(T)(angle)) for angle in 1:size(A, 1)+1])
    cond(a * s + b * c) < inv(eps(real(T))) || throw_invalid("A - λ * B is singular for every λ")
    return (a * c - b * s, a * s + b * c)
end

float_pencil(A, B) = map(M -> check_finite(dense_copy(promote_type(root_type(A), root_type(B)), M)), (A, B))

function schur(first::AbstractMatrix, second::AbstractMatrix)
    A, B = float_pencil(first, second)
    above, below = turned_pencil(A, B)
    n, F = size(A, 1), schur!(above / below)
    # An RQ factorization of Q' * below is a QR factorization of its adjoint in reverse order.
    Q, Z = F.Z, reverse(collect(qr(reverse(below' * F.Z)).Q))
    S, T = Q' * A * Z, Q' * B * Z
    for k in 1:n-1
        starts_pair(F.T, k) || continue
        c, s, _ = plane_rotation(T[k, k], T[k+1, k])
        foreach(M -> rotate_rows!(M, k, k + 1, c, s), (S, T))
        rotate_columns!(Q, k, k + 1, c, s)
    end
    foreach(k -> starts_pair(F.T, k) || (S[k+1, k] = 0), 1:n-1)
    foreach(k -> abs(T[k, k]) <= n * eps(norm(B)) && (T[k, k] = 0), 1:n)
    return GeneralizedSchur(triu!(S, -1), triu!(T), pencil_numerators(S, T), diag(T), Q, Z)
end

function pencil_numerators(S::Matrix, T::Matrix)
    α = complex(diag(S))
    for k in 1:length(α)-1
        starts_pair(S, k) || continue
        pair = k:k+1
        α[pair] = eigvals(S[pair, pair] / T[pair, pair]; sortby=λ -> -imag(λ)) .* diag(T)[pair]
    end
    return α
end

schur!(A::AbstractMatrix, B::AbstractMatrix) = schur(A, B)
size(F::GeneralizedSchur) = size(F.S)
components(::GeneralizedSchur) = (:S, :T, :Q, :Z, :α, :β)

function getproperty(F::GeneralizedSchur, name::Symbol)
    name === :values && return F.α ./ F.β
    return getfield(F, name === :alpha ? :α : name === :beta ? :β : name === :left ? :Q : name === :right ? :Z : name)
end

function show(io::IO, ::MIME"text/plain", F::GeneralizedSchur)
    show_parts(io, F, "S factor" => F.S, "T factor" => F.T, "Q factor" => F.Q, "Z factor" => F.Z, "α" => F.α, "β" => F.β)
end

function eigen(first::AbstractMatrix, second::AbstractMatrix; sortby=eigsortby)
    if ishermitian(first) && isposdef(second)
        U = cholesky(second).U
        values, vectors = hermitian_eigen(Hermitian(U' \ dense(first) / U), true)
        return sorted_eigen(GeneralizedEigen, values, U \ vectors, sortby)
    end
    A, B = float_pencil(first, second)
    above, below = turned_pencil(A, B)
    values, vectors = eigen(below \ above; sortby=nothing)
    below === B || map!(k -> pencil_value(A, B, vectors[:, k]), values, eachindex(values))
    return sorted_eigen(GeneralizedEigen, values, vectors ./ maximum(abs1, vectors; dims=1), sortby)
end

# The λ of the eigenvector x, which has length one. It is infinite if B maps x to zero.
function pencil_value(A::Matrix, B::Matrix, x::Vector{V}) where {V}
    image = B * x
    return norm(image) <= 10length(x) * eps(norm(B)) ? V(Inf) : dot(image, A * x) / dot(image, image)
end

eigvals(A::AbstractMatrix, B::AbstractMatrix; keywords...) = eigen(A, B; keywords...).values
