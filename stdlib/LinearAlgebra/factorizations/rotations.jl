# Plane rotations [c s; -s' c].

export givens

struct Givens{T}
    i1::Int
    i2::Int
    c::T
    s::T
end

# (c, s, r) with c ≥ 0, such that the rotation maps (f, g) to (r, 0).
function plane_rotation(f::T, g::T) where {T}
    iszero(g) && return (one(real(T)), zero(T), f)
    iszero(f) && return (zero(real(T)), conj(g) / abs(g), T(abs(g)))
    radius, phase = hypot(abs(f), abs(g)), sign(f)
    return (abs(f) / radius, phase * conj(g) / radius, phase * radius)
end

function rotate_rows!(A, i::Int, k::Int, c, s, columns=1:size(A, 2))
    @inbounds for j in columns
        A[i, j], A[k, j] = c * A[i, j] + s * A[k, j], c * A[k, j] - s' * A[i, j]
    end
    return A
end

# Multiplies by the adjoint from the right, which completes a similarity that `rotate_rows!` began.
function rotate_columns!(A, j::Int, k::Int, c, s, rows=1:size(A, 1))
    @inbounds for i in rows
        A[i, j], A[i, k] = c * A[i, j] + s' * A[i, k], c * A[i, k] - s * A[i, j]
    end
    return A
end

function givens(f::Number, g::Number, i1::Integer, i2::Integer)
    i1 == i2 && throw_invalid("Indices must be distinct.")
    c, s, r = plane_rotation(promote(float(f), float(g))...)
    # Between real numbers, r is negative only if f dominates.
    r isa Real && r < 0 && abs(f) <= abs(g) && ((c, s, r) = (-c, -s, -r))
    return (i1 < i2 ? Givens{typeof(s)}(i1, i2, c, s) : Givens{typeof(s)}(i2, i1, c, -s'), r)
end
givens(A::AbstractMatrix, i1::Integer, i2::Integer, j::Integer) = givens(A[i1, j], A[i2, j], i1, i2)
givens(x::AbstractVector, i1::Integer, i2::Integer) = givens(x[i1], x[i2], i1, i2)

adjoint(G::Givens) = Givens(G.i1, G.i2, G.c', -G.s)

function lmul!(G::Givens, A::VectorOrMatrix)
    1 <= G.i1 && G.i2 <= size(A, 1) || throw_mismatch("column indices for rotation are outside the matrix")
    return rotate_rows!(A, G.i1, G.i2, G.c, G.s)
end
rmul!(A::AbstractMatrix, G::Givens) = (lmul!(G', A'); A)

*(G::Givens{T}, A::VectorOrMatrix) where {T} = lmul!(G, dense_copy(promote_type(T, eltype(A)), A))
*(A::AbstractMatrix, G::Givens{T}) where {T} = rmul!(dense_copy(promote_type(T, eltype(A)), A), G)
