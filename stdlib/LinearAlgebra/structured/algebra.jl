# What the structured matrices share: indexing, and arithmetic that keeps as much structure as is certain.
# Each type says which diagonals it stores, and how to read and write an element on them.

const Structured = Union{Banded,Masked,HermOrSym}

stored_diagonals(A::AbstractMatrix) = -size(A, 1):size(A, 2)

# The rows of column `j`, or the columns of row `i`, that can be nonzero.
function stored_rows(A::AbstractMatrix, j::Int)
    A isa Union{Banded,Masked} || return 1:size(A, 1)
    return max(1, j - last(stored_diagonals(A))):min(size(A, 1), j - first(stored_diagonals(A)))
end

function stored_columns(A::AbstractMatrix, i::Int)
    return max(1, i + first(stored_diagonals(A))):min(size(A, 2), i + last(stored_diagonals(A)))
end

size(A::Union{Masked,HermOrSym}) = size(A.data)
parent(A::Union{Masked,HermOrSym}) = A.data
storage(A::Union{Masked,HermOrSym}) = (A.data,)

@inline function getindex(A::Structured, i::Int, j::Int)
    @boundscheck (in_bounds(i, size(A, 1)) & in_bounds(j, size(A, 2))) || throw_bounds_error(A, (i, j))
    return A isa HermOrSym || j - i in stored_diagonals(A) ? stored_element(A, i, j) : structural_zero(A, i, j)
end

function setindex!(A::Structured, x, i::Int, j::Int)
    @boundscheck (in_bounds(i, size(A, 1)) & in_bounds(j, size(A, 2))) || throw_bounds_error(A, (i, j))
    j - i in stored_diagonals(A) ? store_element!(A, x, i, j) : iszero(x) || throw_structural_zero(A, x, i, j)
    return A
end

@cold function throw_structural_zero(A, x, i, j)
    place = A isa Diagonal ? "off-diagonal entry ($i, $j)" : "entry ($i, $j) outside the structure of a $(nameof(typeof(A)))"
    throw(ArgumentError("cannot set $place to a nonzero value ($x)"))
end

function Base.replace_in_print_matrix(A::Union{Banded,Masked}, i::Integer, j::Integer, text::AbstractString)
    return j - i in stored_diagonals(A) ? text : replace_with_centered_mark(text)
end

adjoint(A::Structured) = flipped(adjoint, A)
transpose(A::Structured) = flipped(transpose, A)
copy(A::Structured) = map_storage(copy, A)
similar(A::Structured, ::Type{T}) where {T} = map_storage(part -> similar(part, T), A)
similar(A::Structured) = similar(A, eltype(A))
Base.float(A::Structured) = map_storage(float, A)
Base.complex(A::Structured) = map_storage(complex, A)
Base.conj(A::Structured) = map_storage(conj, A)
Base.real(A::Structured) = map_storage(real, A)
Base.zero(A::Structured) = rebuild((i, j) -> zero(A[i, j]), form_of(A), A)

# A form is the bare type that a result takes. A unit diagonal does not survive arithmetic.
form_of(::AbstractMatrix) = Matrix
form_of(::Union{Diagonal,UniformScaling}) = Diagonal
form_of(::Bidiagonal) = Bidiagonal
form_of(::Tridiagonal) = Tridiagonal
form_of(::SymTridiagonal) = SymTridiagonal
form_of(::AnyUpper) = UpperTriangular
form_of(::AnyLower) = LowerTriangular
form_of(::UpperHessenberg) = UpperHessenberg
form_of(::Symmetric) = Symmetric
form_of(::Hermitian) = Hermitian

# The matrix of form `Form` whose stored elements are `f(i, j)`. It has the size and the side of `like`.
function rebuild(f, Form, like::AbstractMatrix)
    m, n = size(like)
    band(k) = [f(i + max(-k, 0), i + max(k, 0)) for i in 1:n-abs(k)]
    Form === Diagonal && return Diagonal(band(0))
    Form === Bidiagonal && return Bidiagonal(band(0), band(like.uplo == 'U' ? 1 : -1), like.uplo)
    Form === Tridiagonal && return Tridiagonal(band(-1), band(0), band(1))
    Form === SymTridiagonal && return SymTridiagonal(band(0), band(1))
    full = [f(i, j) for i in 1:m, j in 1:n]
    return Form === Matrix ? full : Form(full)
end

function sum_form(A, B)
    F, G = form_of(A), form_of(B)
    F === G && return F === Bidiagonal && A.uplo != B.uplo ? Tridiagonal : F
    G === Diagonal && return F === Hermitian && !(eltype(B) <: Real) ? Matrix : F
    F === Diagonal && return sum_form(B, A)
    A isa Banded && B isa Banded && return Tridiagonal
    Union{F,G} <: Union{UpperTriangular,UpperHessenberg,Banded} && UpperHessenberg <: Union{F,G} && return UpperHessenberg
    Union{F,G} <: Union{Symmetric,SymTridiagonal} && return Symmetric
    return is_hermitian_type(A) && is_hermitian_type(B) ? Hermitian : Matrix
end

function product_form(A, B)
    F, G = form_of(A), form_of(B)
    G === Diagonal && return F === SymTridiagonal ? Tridiagonal : F <: HermOrSym ? Matrix : F
    F === Diagonal && return product_form(B, A)
    F === G && F <: Triangular && return F
    return F !== G && Union{F,G} <: Union{UpperTriangular,UpperHessenberg} ? UpperHessenberg : Matrix
end

function combine(op, A::Structured, B::Structured)
    promote_shape(size(A), size(B))
    return rebuild((i, j) -> op(A[i, j], B[i, j]), sum_form(A, B), A isa Diagonal ? B : A)
end

+(A::Structured, B::Structured) = combine(+, A, B)
-(A::Structured, B::Structured) = combine(-, A, B)

scale_by(f, A, x) = rebuild((i, j) -> f(A[i, j]), A isa Hermitian && !(x isa Real) ? Matrix : form_of(A), A)

-(A::Structured) = scale_by(-, A, -1)
*(A::Structured, x::Number) = scale_by(a -> a * x, A, x)
*(x::Number, A::Structured) = scale_by(a -> x * a, A, x)
/(A::Structured, x::Number) = scale_by(a -> a / x, A, x)
\(x::Number, A::Structured) = scale_by(a -> x \ a, A, x)

# Element (i, j) of a product, from only those terms that the structure does not make zero.
function structured_element(A, B, i::Int, j::Int)
    from, to = stored_columns(A, i), B isa AbstractVector ? (1:length(B)) : stored_rows(B, j)
    low, high = max(first(from), first(to)), min(last(from), last(to))
    term(k) = @inbounds A[i, k] * B[k, j]
    low <= high || return eltype(A) <: Number ? zero(scaled_eltype(A, B)) : zero(term(j))
    total = term(low)
    for k in low+1:high
        total += term(k)
    end
    return total
end

function structured_product(A, B)
    check_product(A, B)
    element = (i, j) -> structured_element(A, B, i, j)
    B isa AbstractVector && return [element(i, 1) for i in 1:size(A, 1)]
    Form = product_form(A, B)
    Form === Matrix && return [element(i, j) for i in 1:size(A, 1), j in 1:size(B, 2)]
    C = rebuild(element, Form, A isa Diagonal ? B : A)
    return A isa UnitTriangular && B isa UnitTriangular ? map_storage(_ -> C.data, A) : C
end
