# Views of one triangle of a matrix.

export UpperTriangular, LowerTriangular, UnitUpperTriangular, UnitLowerTriangular, UpperHessenberg

abstract type AbstractTriangular{T} <: AbstractMatrix{T} end

struct UpperTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S
    UpperTriangular(A::AbstractMatrix) = A isa UpperTriangular ? A : (checksquare(A); new{eltype(A),typeof(A)}(A))
end

struct LowerTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S
    LowerTriangular(A::AbstractMatrix) = A isa LowerTriangular ? A : (checksquare(A); new{eltype(A),typeof(A)}(A))
end

struct UnitUpperTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S
    UnitUpperTriangular(A::AbstractMatrix) = A isa UnitUpperTriangular ? A : (checksquare(A); new{eltype(A),typeof(A)}(A))
end

struct UnitLowerTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S
    UnitLowerTriangular(A::AbstractMatrix) = A isa UnitLowerTriangular ? A : (checksquare(A); new{eltype(A),typeof(A)}(A))
end

struct UpperHessenberg{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    data::S
    UpperHessenberg(A::AbstractMatrix) = A isa UpperHessenberg ? A : new{eltype(A),typeof(A)}(A)
end

const AnyUpper = Union{UpperTriangular,UnitUpperTriangular}
const AnyLower = Union{LowerTriangular,UnitLowerTriangular}
const UnitTriangular = Union{UnitUpperTriangular,UnitLowerTriangular}
const Triangular = Union{AnyUpper,AnyLower}
const Masked = Union{Triangular,UpperHessenberg}

stored_diagonals(A::AnyUpper) = 0:size(A, 2)
stored_diagonals(A::AnyLower) = -size(A, 1):0
stored_diagonals(A::UpperHessenberg) = -1:size(A, 2)

stored_element(A::Masked, i::Int, j::Int) = A isa UnitTriangular && i == j ? oneunit(eltype(A)) : @inbounds A.data[i, j]
structural_zero(A::Masked, i::Int, j::Int) = eltype(A) <: Number ? zero(eltype(A)) : zero(A.data[i, j])

function store_element!(A::Masked, x, i::Int, j::Int)
    if A isa UnitTriangular && i == j
        isone(x) || throw(ArgumentError("cannot set index on the diagonal ($i, $j) of a unit triangular matrix to a non-unit value ($x)"))
    else
        A.data[i, j] = x
    end
    return
end

map_storage(f, A::UpperTriangular) = UpperTriangular(f(A.data))
map_storage(f, A::LowerTriangular) = LowerTriangular(f(A.data))
map_storage(f, A::UnitUpperTriangular) = UnitUpperTriangular(f(A.data))
map_storage(f, A::UnitLowerTriangular) = UnitLowerTriangular(f(A.data))
map_storage(f, A::UpperHessenberg) = UpperHessenberg(f(A.data))

flipped(flip, A::UpperTriangular) = LowerTriangular(flip(A.data))
flipped(flip, A::LowerTriangular) = UpperTriangular(flip(A.data))
flipped(flip, A::UnitUpperTriangular) = UnitLowerTriangular(flip(A.data))
flipped(flip, A::UnitLowerTriangular) = UnitUpperTriangular(flip(A.data))
flipped(flip, A::UpperHessenberg) = flip === adjoint ? Adjoint(A) : Transpose(A)

# Overwrites each column of B with its solution. Only the triangle that `is_upper` names is read.
function substitute!(A::AbstractMatrix, B::VectorOrMatrix, is_upper::Bool, is_unit::Bool)
    n = min(size(A, 1), size(A, 2))
    if !is_unit
        for j in 1:n
            iszero(A[j, j]) && throw(SingularException(j))
        end
    end
    @inbounds for column in 1:size(B, 2), step in 1:n
        j = is_upper ? n + 1 - step : step
        x = B[j, column] = is_unit ? B[j, column] : A[j, j] \ B[j, column]
        rows = stored_rows(A, j)
        for i in (is_upper ? (first(rows):j-1) : (j+1:min(last(rows), n)))
            B[i, column] -= A[i, j] * x
        end
    end
    return B
end

solve_upper!(A, B) = substitute!(A, B, true, false)
solve_lower!(A, B) = substitute!(A, B, false, false)

function ldiv!(A::Union{Triangular,Diagonal,Bidiagonal}, B::VectorOrMatrix)
    check_right_side(A, B)
    A isa Triangular && return substitute!(A.data, B, A isa AnyUpper, A isa UnitTriangular)
    return A isa Bidiagonal && A.uplo == 'U' ? solve_upper!(A, B) : solve_lower!(A, B)
end
