# Products of dense matrices and vectors.

export mul!

# The type of a sum of products of the elements.
function product_eltype(A, B)
    isconcretetype(eltype(A)) && isconcretetype(eltype(B)) || return Any
    T = result_type(() -> first(A) * first(B) + first(A) * first(B))
    return isconcretetype(T) ? T : Any
end

@cold function throw_product_mismatch(m, k, l, n)
    throw_mismatch("incompatible dimensions for matrix multiplication: tried to multiply a matrix of size (", m, ", ",
        k, ") with a matrix of size (", l, ", ", n, "). The second dimension of the first matrix: ", k,
        ", does not match the first dimension of the second matrix: ", l, ".")
end

@cold function throw_vector_mismatch(m, k, l)
    throw_mismatch("incompatible dimensions for matrix multiplication: tried to multiply a matrix of size (", m, ", ",
        k, ") with a vector of length ", l, ". The second dimension of the matrix: ", k,
        ", does not match the length of the vector: ", l, ".")
end

function check_product(A, B)
    m, k, l = size(A, 1), size(A, 2), size(B, 1)
    k == l || (B isa AbstractVector ? throw_vector_mismatch(m, k, l) : throw_product_mismatch(m, k, l, size(B, 2)))
    return
end

# A block of the left factor of this size stays in the second-level cache while the right factor streams past it.
const BLOCK_ROWS = 256
const BLOCK_DEPTH = 64
const SMALLEST_PACKED = 16

# C[rows, j:j+1] += A[rows, k:k+3] * B[k:k+3, j:j+1], which does eight products for six loads.
@inline function add_tile!(C, A, B, rows, k::Int, j::Int)
    @inbounds begin
        b1, b2, b3, b4 = B[k, j], B[k+1, j], B[k+2, j], B[k+3, j]
        d1, d2, d3, d4 = B[k, j+1], B[k+1, j+1], B[k+2, j+1], B[k+3, j+1]
        for i in rows
            a1, a2, a3, a4 = A[i, k], A[i, k+1], A[i, k+2], A[i, k+3]
            C[i, j] = (((C[i, j] + a1 * b1) + a2 * b2) + a3 * b3) + a4 * b4
            C[i, j+1] = (((C[i, j+1] + a1 * d1) + a2 * d2) + a3 * d3) + a4 * d4
        end
    end
    return
end

# C[rows, j] += A[rows, depth] * B[depth, j]
function add_column!(C, A, B, rows, depth, j::Int)
    @inbounds for k in depth
        b = B[k, j]
        for i in rows
            C[i, j] += A[i, k] * b
        end
    end
    return
end

# Each element receives its terms in the order of k, so the blocking does not change the rounding.
function add_product!(C::AbstractMatrix, A::AbstractMatrix, B::AbstractMatrix)
    m, depth, n = size(A, 1), size(A, 2), size(B, 2)
    if eltype(C) === eltype(A) === eltype(B) === Float64
        min(m, depth, n) >= SMALLEST_PACKED && return add_packed_product!(C, A, B)
        foreach(j -> add_column!(C, A, B, 1:m, 1:depth, j), 1:n)
        return C
    end
    for first_k in 1:BLOCK_DEPTH:depth, first_i in 1:BLOCK_ROWS:m
        rows = first_i:min(first_i + BLOCK_ROWS - 1, m)
        last_k = min(first_k + BLOCK_DEPTH - 1, depth)
        for j in 1:2:n-1
            k = first_k
            while k + 3 <= last_k
                add_tile!(C, A, B, rows, k, j)
                k += 4
            end
            add_column!(C, A, B, rows, k:last_k, j)
            add_column!(C, A, B, rows, k:last_k, j + 1)
        end
        isodd(n) && add_column!(C, A, B, rows, first_k:last_k, n)
    end
    return C
end

function add_product!(y::AbstractVector, A::AbstractMatrix, x::AbstractVector)
    m, n = size(A)
    @inbounds for k in 1:n
        factor = x[k]
        for i in 1:m
            y[i] += A[i, k] * factor
        end
    end
    return y
end

# Element (i, j) of the product. It starts from its first term, as blocks and abstract types have no `zero`.
function product_element(::Type{T}, A, B, i::Int, j::Int) where {T}
    size(A, 2) == 0 && return zero(T)
    term(k) = @inbounds A[i, k] * (B isa AbstractVector ? B[k] : B[k, j])
    total = T <: Number ? zero(T) + term(1) : term(1)
    for k in 2:size(A, 2)
        total += term(k)
    end
    return total
end

function overwrite_with_product!(C::AbstractArray{T}, A, B) where {T}
    if T <: Number && isconcretetype(T) && !(A isa AdjOrTrans && B isa AbstractVector)
        return add_product!(fill!(C, zero(T)), B isa AbstractVector ? A : dense(A), B)
    end
    for j in 1:size(B, 2), i in 1:size(A, 1)
        x = product_element(product_eltype(A, B), A, B, i, j)
        C isa AbstractVector ? C[i] = x : C[i, j] = x
    end
    return C
end

function matrix_product(A, B)
    (A isa Union{Banded,Masked} || B isa Union{Banded,Masked}) && return structured_product(A, B)
    check_product(A, B)
    dims = B isa AbstractVector ? (size(A, 1),) : (size(A, 1), size(B, 2))
    return overwrite_with_product!(Array{product_eltype(A, B)}(undef, dims), A, B)
end

function *(A::AbstractMatrix, x::AbstractVector)
    is_row(A) || return matrix_product(A, x)
    check_lengths(A.parent, x)
    return product_element(product_eltype(A, x), A, x, 1, 1)
end

*(A::AbstractMatrix, B::AbstractMatrix) = is_row(A) ? flip_of(A)(flip_of(A)(B) * A.parent) : matrix_product(A, B)

function *(u::AbstractVector, B::AbstractMatrix)
    size(B, 1) == 1 || throw_product_mismatch(length(u), 1, size(B, 1), size(B, 2))
    return tabulate((i, j) -> u[i] * B[1, j], scaled_eltype(u, B), length(u), size(B, 2))
end

# The type of one product of the elements.
scaled_eltype(A, B) = eltype(A) === eltype(B) === Bool ? Bool : product_eltype(A, B)

function check_lengths(x, y)
    length(x) == length(y) && return
    throw_mismatch("first array has length ", length(x), " which does not match the length of the second, ",
        length(y), ".")
end

function check_destination(C, A, B)
    check_product(A, B)
    size(C, 1) == size(A, 1) && size(C, 2) == size(B, 2) ||
        throw_mismatch("the destination of a product must have size (", size(A, 1), ", ", size(B, 2), ")")
    (C === A || C === B) && throw_invalid("output matrix must not be aliased with input matrix")
    return
end

function mul!(C::AbstractArray, A, B)
    A isa AbstractMatrix && B isa VectorOrMatrix && ndims(B) == ndims(C) || return mul!(C, A, B, true, false)
    check_destination(C, A, B)
    return overwrite_with_product!(C, A, B)
end

# C = A * B * α + C * β. A zero β never reads C, which may hold anything.
function mul!(C::AbstractArray, A, B, α::Number, β::Number)
    product = A * B
    size(C, 1) == size(product, 1) && length(C) == length(product) ||
        throw_mismatch("the destination of a product must have size ", size(product))
    for i in 1:length(C)
        C[i] = iszero(β) ? product[i] * α : product[i] * α + C[i] * β
    end
    return C
end

function kron(A::VectorOrMatrix, B::VectorOrMatrix)
    is_row(A) && is_row(B) && flip_of(A) === flip_of(B) && return flip_of(A)(kron(A.parent, B.parent))
    m, n = size(A, 1) * size(B, 1), size(A, 2) * size(B, 2)
    dims = A isa AbstractVector && B isa AbstractVector ? (m,) : (m, n)
    return kron!(Array{scaled_eltype(A, B)}(undef, dims), A, B)
end
kron(A::VectorOrMatrix, x::Number) = A * x
kron(x::Number, A::VectorOrMatrix) = x * A

function kron!(C::VectorOrMatrix, A::VectorOrMatrix, B::VectorOrMatrix)
    size(C, 1) == size(A, 1) * size(B, 1) && size(C, 2) == size(A, 2) * size(B, 2) || throw_mismatch("kron!")
    position = 0
    for j in 1:size(A, 2), l in 1:size(B, 2), i in 1:size(A, 1), k in 1:size(B, 1)
        C[position+=1] = A[i, j] * B[k, l]
    end
    return C
end
