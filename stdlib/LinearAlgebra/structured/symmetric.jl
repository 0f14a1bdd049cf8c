# Views that mirror one triangle of a matrix.

export Symmetric, Hermitian, hermitianpart, hermitianpart!

struct Symmetric{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    data::S
    uplo::Char
    global symmetric_view(A, uplo) = (checksquare(A); new{eltype(A),typeof(A)}(A, uplo_letter(uplo)))
end

struct Hermitian{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    data::S
    uplo::Char
    global hermitian_view(A, uplo) = (checksquare(A); new{eltype(A),typeof(A)}(A, uplo_letter(uplo)))
end

const HermOrSym{T,S} = Union{Symmetric{T,S},Hermitian{T,S}}

Symmetric(A::AbstractMatrix, uplo::Symbol=:U) = A isa Symmetric ? A : symmetric_view(A, uplo)
Hermitian(A::AbstractMatrix, uplo::Symbol=:U) = A isa Hermitian ? A : hermitian_view(A, uplo)

symmetric(x, uplo::Symbol=:U) = x isa AbstractMatrix ? Symmetric(x, uplo) : x
hermitian(x, uplo::Symbol=:U) = x isa AbstractMatrix ? Hermitian(x, uplo) : oftype(x, real(x))

is_hermitian_type(A) = A isa Hermitian || (A isa Union{Symmetric,SymTridiagonal} && eltype(A) <: Real)

mirror_of(A::HermOrSym) = A isa Hermitian ? adjoint : transpose

function stored_element(A::HermOrSym, i::Int, j::Int)
    i == j && return (A isa Hermitian ? hermitian : symmetric)(A.data[i, i], A.uplo == 'U' ? :U : :L)
    return @inbounds (A.uplo == 'U') == (i < j) ? A.data[i, j] : mirror_of(A)(A.data[j, i])
end

function store_element!(A::HermOrSym, x, i::Int, j::Int)
    i == j || throw_invalid(A isa Hermitian ? "Cannot set a non-diagonal index in a Hermitian matrix" :
                            "Cannot set a non-diagonal index in a symmetric matrix")
    A isa Symmetric || isreal(x) || throw_invalid("Cannot set a diagonal entry in a Hermitian matrix to a nonreal value")
    A.data[i, i] = x
    return
end

map_storage(f, A::Symmetric) = symmetric_view(f(A.data), A.uplo)
map_storage(f, A::Hermitian) = hermitian_view(f(A.data), A.uplo)

flipped(flip, A::HermOrSym) = flip === mirror_of(A) || eltype(A) <: Real ? A : flip === adjoint ? Adjoint(A) : Transpose(A)

hermitianpart(A::AbstractMatrix, uplo::Symbol=:U) = (checksquare(A); Hermitian((A + A') / 2, uplo))
hermitianpart!(A::AbstractMatrix, uplo::Symbol=:U) = Hermitian(copyto!(A, hermitianpart(A)), uplo)
