# Lazy adjoints and transposes. That of a vector is a matrix with one row, which multiplies like a covector.

export Adjoint, Transpose, adjoint!, transpose!, copy_adjoint!, copy_transpose!

struct Adjoint{T,S} <: AbstractMatrix{T}
    parent::S
end

struct Transpose{T,S} <: AbstractMatrix{T}
    parent::S
end

function flipped_eltype(flip, A)
    T = eltype(A)
    return T <: Number || !isconcretetype(T) ? T : result_type(() -> flip(first(A)))
end

Adjoint(A) = Adjoint{flipped_eltype(adjoint, A),typeof(A)}(A)
Transpose(A) = Transpose{flipped_eltype(transpose, A),typeof(A)}(A)

const AdjOrTrans{T,S} = Union{Adjoint{T,S},Transpose{T,S}}
const AdjointAbsVec{T} = Adjoint{T,<:AbstractVector}
const TransposeAbsVec{T} = Transpose{T,<:AbstractVector}
const AdjOrTransAbsVec{T} = AdjOrTrans{T,<:AbstractVector}
const AdjOrTransAbsMat{T} = AdjOrTrans{T,<:AbstractMatrix}

adjoint(A::VectorOrMatrix) = Adjoint(A)
transpose(A::VectorOrMatrix) = Transpose(A)
adjoint(A::Adjoint) = A.parent
transpose(A::Transpose) = A.parent
adjoint(A::Transpose{<:Real}) = A.parent
transpose(A::Adjoint{<:Real}) = A.parent

# The function that made the wrapper, and that undoes it.
flip_of(::Adjoint) = adjoint
flip_of(::Transpose) = transpose

is_row(A) = A isa AdjOrTrans && A.parent isa AbstractVector

parent(A::AdjOrTrans) = A.parent
size(A::AdjOrTrans) = is_row(A) ? (1, length(A.parent)) : (size(A.parent, 2), size(A.parent, 1))

@inline function getindex(A::AdjOrTrans{T}, i::Int, j::Int) where {T}
    @boundscheck (in_bounds(i, size(A)[1]) & in_bounds(j, size(A)[2])) || throw_bounds_error(A, (i, j))
    return flip_of(A)(@inbounds is_row(A) ? A.parent[j] : A.parent[j, i])
end

@inline function setindex!(A::AdjOrTrans, x, i::Int, j::Int)
    @boundscheck (in_bounds(i, size(A)[1]) & in_bounds(j, size(A)[2])) || throw_bounds_error(A, (i, j))
    @inbounds is_row(A) ? A.parent[j] = flip_of(A)(x) : A.parent[j, i] = flip_of(A)(x)
    return A
end

Base.dataids(A::AdjOrTrans) = dataids(A.parent)
Base.showarg(io::IO, A::AdjOrTrans, toplevel) = show_wrapping_call(io, "$(flip_of(A))(", A, (), toplevel)

function Base.replace_in_print_matrix(A::AdjOrTrans, i::Integer, j::Integer, text::AbstractString)
    return replace_in_print_matrix(A.parent, j, i, text)
end

show(io::IO, A::AdjOrTransAbsVec) = (print(io, flip_of(A), "("); show(io, A.parent); print(io, ")"))

Base.vec(A::AdjOrTransAbsVec) = eltype(A) <: (A isa Adjoint ? Real : Number) ? A.parent : reshape(A, length(A))
Base.map(f, A::AdjOrTransAbsVec) = flip_of(A)(map(flip_of(A) ∘ f ∘ flip_of(A), A.parent))
similar(A::AdjOrTransAbsVec) = flip_of(A)(similar(A.parent))
copy(A::AdjOrTrans) = is_row(A) ? flip_of(A)(copy(A.parent)) : dense(A)

# Arithmetic keeps a row a row, so that `(2v') * w` is still a number.
+(A::T, B::T) where {T<:AdjOrTransAbsVec} = flip_of(A)(A.parent + B.parent)
-(A::T, B::T) where {T<:AdjOrTransAbsVec} = flip_of(A)(A.parent - B.parent)
-(A::AdjOrTrans) = flip_of(A)(-A.parent)
*(x::Number, A::AdjOrTransAbsVec) = flip_of(A)(A.parent * flip_of(A)(x))
*(A::AdjOrTransAbsVec, x::Number) = flip_of(A)(flip_of(A)(x) * A.parent)
/(A::AdjOrTransAbsVec, x::Number) = flip_of(A)(A.parent / flip_of(A)(x))

function flip_into!(flip, B, A)
    fits = A isa AbstractVector || B isa AbstractVector ? length(A) == length(B) : size(B) == reverse(size(A))
    fits || throw_mismatch("the destination must have the transposed size of the source")
    B isa AbstractVector && return copyto!(B, map(flip, A))
    for j in 1:size(B, 2), i in 1:size(B, 1)
        B[i, j] = flip(A[j, i])
    end
    return B
end

adjoint!(B::VectorOrMatrix, A::VectorOrMatrix) = flip_into!(adjoint, B, A)
transpose!(B::VectorOrMatrix, A::VectorOrMatrix) = flip_into!(transpose, B, A)

flip_block!(flip, B, rows, columns, A, from...) = (flip_into!(flip, view(B, rows, columns), view(A, from...)); B)
copy_adjoint!(B::VectorOrMatrix, rows, columns, A::VectorOrMatrix, from...) = flip_block!(adjoint, B, rows, columns, A, from...)
copy_transpose!(B::VectorOrMatrix, rows, columns, A::VectorOrMatrix, from...) = flip_block!(transpose, B, rows, columns, A, from...)
