# What the whole module shares: the Base functions that it extends, and its checks of shapes.

import Base: +, -, *, /, \, ^, ==, adjoint, transpose, kron, kron!, inv, size, getindex, setindex!, similar, copy,
    parent, show, showerror, iterate, getproperty, convert, eltype

export BLAS

# These are reported as not supported.
export LAPACK, GeneralizedSVD

const VectorOrMatrix{T} = Union{AbstractVector{T},AbstractMatrix{T}}

@cold throw_mismatch(parts...) = throw(DimensionMismatch(string(parts...)))
@cold throw_not_square(m, n) = throw_mismatch("matrix is not square: dimensions are (", m, ", ", n, ")")

function checksquare(A)
    m, n = size(A, 1), size(A, 2)
    m == n || throw_not_square(m, n)
    return m
end
checksquare(A, B, rest...) = Int[map(checksquare, (A, B, rest...))...]

stride1(A) = stride(A, 1)

# The matrix whose element (i, j) is `f(i, j)`.
function tabulate(f, ::Type{T}, m::Int, n::Int) where {T}
    A = Matrix{T}(undef, m, n)
    for j in 1:n, i in 1:m
        @inbounds A[i, j] = f(i, j)
    end
    return A
end

identity_matrix(::Type{T}, n::Int) where {T} = tabulate((i, j) -> i == j ? oneunit(T) : zero(T), T, n, n)

# A copy that an algorithm may overwrite.
dense_copy(::Type{T}, A::AbstractMatrix) where {T} = tabulate((i, j) -> A[i, j], T, size(A, 1), size(A, 2))
dense_copy(::Type{T}, v::AbstractVector) where {T} = copyto!(Vector{T}(undef, length(v)), v)

dense(A::AbstractArray) = A isa Array ? A : dense_copy(eltype(A), A)
