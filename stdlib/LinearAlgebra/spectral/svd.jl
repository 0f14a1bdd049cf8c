# The singular value decomposition A == U * Diagonal(S) * Vt, and what is computed from it.
# Reflections make A bidiagonal, and the QR steps of Demmel and Kahan make that diagonal.

export SVD, svd, svd!, svdvals, svdvals!, rank, nullspace, pinv, cond, condskeel

struct SVD{T,Tr,M<:AbstractArray{T},C<:AbstractVector{Tr}} <: Factorization{T}
    U::M
    S::C
    Vt::M
end

abstract type Algorithm end
struct DivideAndConquer <: Algorithm end
struct QRIteration <: Algorithm end

# For a matrix that is not wide: the real diagonal and superdiagonal, and the orthogonal factors on either side.
function bidiagonalize!(A::Matrix{T}) where {T}
    n = size(A, 2)
    left, right, rows = T[], T[], zeros(T, n, n)
    for k in 1:n
        push!(left, clear_column!(A, k))
        k == n && break
        for j in k+1:n
            rows[j, k] = A[k, j]'
        end
        push!(right, make_reflector!(rows, k + 1, k))
        reflect_rows!(A, rows, k + 1, k, right[k], k + 1)
    end
    return (real(diag(A)), real(diag(rows, -1)), packed_q(A, left), shifted_q(rows, right))
end

# The signed singular values of [f g; 0 h], the larger first, and the left and right rotations (c, s) that give them.
function triangular_pair(f::T, g::T, h::T) where {T}
    if abs(h) > abs(f)
        major, minor, left, right = triangular_pair(h, g, f)
        return (major, minor, reverse(right), reverse(left))
    end
    abs(f) < eps(T) * abs(g) && return (g, f / g * h, (one(T), h / g), (f / g, one(T)))
    gap, slope = (abs(f) - abs(h)) / abs(f), g / f
    outer, inner = hypot(2 - gap, slope), hypot(gap, slope)
    growth = (outer + inner) / 2
    tangent = (slope / (outer + 2 - gap) + slope / (inner + gap)) * (1 + growth)
    c, s = 2 / hypot(tangent, T(2)), tangent / hypot(tangent, T(2))
    return (f * growth, h / growth, ((c + s * slope) / growth, h / f * s / growth), (c, s))
end

# One step that chases the bulge from `start` to `stop`. Going upward is going downward in the transposed matrix,
# so the caller then exchanges U and V.
function chase_bulge!(d, e, U, V, start::Int, stop::Int, shift)
    direction = sign(stop - start)
    between(i) = min(i, i + direction)
    f, g = (abs(d[start]) - shift) * (sign(d[start]) + shift / d[start]), e[between(start)]
    for i in start:direction:stop-direction
        next, k = i + direction, between(i)
        c, s, r = plane_rotation(f, g)
        i == start || (e[between(i - direction)] = r)
        f, e[k], g, d[next] = c * d[i] + s * e[k], c * e[k] - s * d[i], s * d[next], c * d[next]
        rotate_columns!(V, i, next, c, s)
        c, s, d[i] = plane_rotation(f, g)
        f, d[next] = c * e[k] + s * d[next], c * d[next] - s * e[k]
        next == stop || ((g, e[between(next)]) = (s * e[between(next)], c * e[between(next)]))
        rotate_columns!(U, i, next, c, s)
    end
    e[between(stop - direction)] = f
    return
end

# The step without a shift subtracts nothing, so it keeps tiny singular values accurate and passes over zeros.
function chase_unshifted!(d::Vector{T}, e, U, V, start::Int, stop::Int) where {T}
    direction = sign(stop - start)
    between(i) = min(i, i + direction)
    c, left_c, left_s = one(T), one(T), zero(T)
    for i in start:direction:stop-direction
        c, s, r = plane_rotation(d[i] * c, e[between(i)])
        i == start || (e[between(i - direction)] = left_s * r)
        left_c, left_s, d[i] = plane_rotation(left_c * r, d[i+direction] * s)
        rotate_columns!(V, i, i + direction, c, s)
        rotate_columns!(U, i, i + direction, left_c, left_s)
    end
    e[between(stop - direction)], d[stop] = d[stop] * c * left_s, d[stop] * c * left_c
    return
end

function diagonalize_bidiagonal!(d::Vector{T}, e::Vector{T}, U, V) where {T}
    tolerance = 10eps(T)
    is_negligible(k) = abs(e[k]) <= max(tolerance * min(abs(d[k]), abs(d[k+1])), floatmin(T))
    high, steps, block, is_downward = length(d), 0, 0:0, true
    while high > 1
        low = high
        while low > 1 && !is_negligible(low - 1)
            low -= 1
        end
        low > 1 && (e[low-1] = 0)
        if low >= high - 1
            if low < high
                d[low], d[high], left, right = triangular_pair(d[low], e[low], d[high])
                rotate_columns!(U, low, high, left...)
                rotate_columns!(V, low, high, right...)
            end
            high, steps = low - 1, 0
            continue
        end
        (steps += 1) <= MOST_ITERATIONS || throw(LAPACKException(high))
        # A new block is chased toward its smaller end.
        (low > last(block) || high < first(block)) && (is_downward = abs(d[low]) >= abs(d[high]))
        block = low:high
        start, stop, corner, left_side, right_side = is_downward ? (low, high, high - 1, U, V) : (high, low, low, V, U)
        smallest, largest = extrema(abs, view(d, block))
        if smallest <= max(largest, maximum(abs, view(e, low:high-1))) / 1000length(d)
            chase_unshifted!(d, e, left_side, right_side, start, stop)
        else
            chase_bulge!(d, e, left_side, right_side, start, stop, abs(triangular_pair(d[corner], e[corner], d[corner+1])[2]))
        end
    end
    return d
end

# (U, S, V) of a matrix that is not wide. U has `width` columns, and neither has rows unless it is wanted.
function tall_svd!(A::Matrix{T}, width::Int, wants_vectors::Bool) where {T}
    n = size(A, 2)
    d, e, left, right = bidiagonalize!(check_finite(A))
    U = wants_vectors ? leading_columns(left, width) : Matrix{T}(undef, 0, width)
    V = wants_vectors ? collect(right) : Matrix{T}(undef, 0, n)
    diagonalize_bidiagonal!(d, e, U, V)
    foreach(j -> signbit(d[j]) && (d[j] = -d[j]; V[:, j] = -V[:, j]), 1:n)
    order = sortperm(d; rev=true)
    return (U[:, vcat(order, n+1:width)], d[order], V[:, order])
end

function svd(A::Union{Number,VectorOrMatrix}; full::Bool=false, alg::Algorithm=DivideAndConquer())
    m, n = size(A, 1), size(A, 2)
    U, S, V = tall_svd!(m >= n ? float_copy(as_matrix(A)) : float_copy(as_matrix(A)'), full ? max(m, n) : min(m, n), true)
    return m >= n ? SVD(U, S, copy(V')) : SVD(V, S, copy(U'))
end
svd(::AbstractMatrix, ::AbstractMatrix) = unsupported("the generalized SVD is not supported by jlwasm")
svd!(A::VectorOrMatrix; keywords...) = svd(A; keywords...)

svdvals(A::AbstractMatrix) = tall_svd!(size(A, 1) >= size(A, 2) ? float_copy(A) : float_copy(A'), min(size(A)...), false)[2]
svdvals(A::AbstractMatrix, B::AbstractMatrix) = svd(A, B)
svdvals(v::AbstractVector) = [norm(v)]
svdvals(x::Number) = abs(x)
svdvals(F::SVD) = F.S
svdvals!(A::VectorOrMatrix) = svdvals(A)

size(F::SVD) = (size(F.U, 1), size(F.Vt, 2))
components(::SVD) = (:U, :S, :V)
Base.propertynames(::SVD) = (:U, :S, :V, :Vt)
getproperty(F::SVD, name::Symbol) = name === :V ? getfield(F, :Vt)' : getfield(F, name)
adjoint(F::SVD) = SVD(copy(F.V), F.S, copy(F.U'))
reassemble(F::SVD) = F.U[:, 1:length(F.S)] * Diagonal(F.S) * F.Vt[1:length(F.S), :]

function show(io::IO, ::MIME"text/plain", F::SVD)
    show_parts(io, F, "U factor" => F.U, "singular values" => F.S, "Vt factor" => F.Vt)
end

# How many singular values count as nonzero.
function numerical_rank(S::AbstractVector{T}; atol::Real=0, rtol::Real=atol > 0 ? zero(T) : length(S) * eps(T)) where {T}
    return isempty(S) ? 0 : count(>(max(atol, rtol * S[1])), S)
end

function pinv(F::SVD; tolerances...)
    kept = 1:numerical_rank(F.S; tolerances...)
    return F.Vt[kept, :]' * (Diagonal(F.S[kept]) \ F.U[:, kept]')
end

\(F::SVD, B::VectorOrMatrix) = pinv(F; rtol=eps(eltype(F.S))) * B
ldiv!(F::SVD, B::VectorOrMatrix) = copyto!(B, F \ B)
inv(F::SVD) = (checksquare(F); any(iszero, F.S) ? throw(SingularException(count(!iszero, F.S) + 1)) : pinv(F; rtol=0))

rank(A::Union{VectorOrMatrix,SVD}; tolerances...) = numerical_rank(svdvals(A); tolerances...)
rank(x::Number) = Int(!iszero(x))

function nullspace(A::VectorOrMatrix; tolerances...)
    F = svd(A; full=true)
    return copy(F.Vt[numerical_rank(F.S; tolerances...)+1:end, :]')
end

pinv(x::Number) = isfinite(inv(x)) ? inv(x) : zero(inv(x))
pinv(v::AbstractVector) = (v * pinv(sum(abs2, v)))'
pinv(A::AbstractMatrix, rtol::Real) = pinv(A; rtol)

function pinv(A::AbstractMatrix; tolerances...)
    is_row(A) && return pinv(A')'
    A isa Diagonal && isempty(tolerances) && return Diagonal(map(pinv, A.diag))
    return pinv(svd(A); tolerances...)
end

cond(x::Number, p::Real=2) = iszero(x) ? Inf : 1.0

function cond(A::AbstractMatrix, p::Real=2)
    if p == 2
        S = svdvals(A)
        return isempty(S) ? zero(eltype(S)) : iszero(S[1]) ? oftype(S[1], Inf) : S[1] / S[end]
    end
    p == 1 || p == Inf || throw(ArgumentError("p-norm must be 1, 2 or Inf, got $p"))
    checksquare(A)
    F = lu(A; check=false)
    return issuccess(F) ? opnorm(A, p) * opnorm(inv(F), p) : oftype(norm_zero(A), Inf)
end

condskeel(A::AbstractMatrix, p::Real=Inf) = opnorm(abs.(inv(A)) * abs.(A), p)
condskeel(A::AbstractMatrix, x::AbstractVector, p::Real=Inf) = norm(abs.(inv(A)) * (abs.(A) * abs.(x)), p) / norm(x, p)
