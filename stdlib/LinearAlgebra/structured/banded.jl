# Matrices that store one, two or three diagonals.

export Diagonal, Bidiagonal, Tridiagonal, SymTridiagonal

struct Diagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    diag::V
    Diagonal{T,V}(diag) where {T,V<:AbstractVector{T}} = new{T,V}(diag)
end

struct Bidiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dv::V
    ev::V
    uplo::Char
    function Bidiagonal{T,V}(dv, ev, uplo) where {T,V<:AbstractVector{T}}
        length(ev) == max(length(dv) - 1, 0) || throw_mismatch("length of diagonal vector is ", length(dv),
            ", length of off-diagonal vector is ", length(ev))
        return new{T,V}(dv, ev, uplo_letter(uplo))
    end
end

struct Tridiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dl::V
    d::V
    du::V
    function Tridiagonal{T,V}(dl, d, du) where {T,V<:AbstractVector{T}}
        length(dl) == length(du) == max(length(d) - 1, 0) || throw(ArgumentError(string(
            "cannot construct Tridiagonal from incompatible lengths of subdiagonal, diagonal and superdiagonal: ",
            (length(dl), length(d), length(du)))))
        return new{T,V}(dl, d, du)
    end
end

struct SymTridiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dv::V
    ev::V
    function SymTridiagonal{T,V}(dv, ev) where {T,V<:AbstractVector{T}}
        length(dv) - 1 <= length(ev) <= length(dv) || throw_mismatch("subdiagonal has wrong length. Has length ",
            length(ev), ", but should be either ", length(dv) - 1, " or ", length(dv), ".")
        return new{T,V}(dv, ev)
    end
end

const Banded = Union{Diagonal,Bidiagonal,Tridiagonal,SymTridiagonal}

function uplo_letter(uplo::Union{Symbol,AbstractChar})
    (uplo === :U || uplo === 'U') && return 'U'
    (uplo === :L || uplo === 'L') && return 'L'
    throw_invalid("uplo argument must be either :U (upper) or :L (lower)")
end
other_side(uplo::Char) = uplo == 'U' ? 'L' : 'U'

# The concrete type of `Form` that can hold all these diagonals.
function banded_type(Form, v, rest...)
    T = promote_type(eltype(v), map(eltype, rest)...)
    return Form{T,all_true(map(w -> typeof(w) === typeof(v), rest)) ? typeof(v) : Vector{T}}
end

Diagonal(v::AbstractVector) = banded_type(Diagonal, v)(v)
Bidiagonal(dv::AbstractVector, ev::AbstractVector, uplo) = banded_type(Bidiagonal, dv, ev)(dv, ev, uplo)
Tridiagonal(dl::AbstractVector, d::AbstractVector, du::AbstractVector) = banded_type(Tridiagonal, dl, d, du)(dl, d, du)
SymTridiagonal(dv::AbstractVector, ev::AbstractVector) = banded_type(SymTridiagonal, dv, ev)(dv, ev)

Diagonal(A::AbstractMatrix) = A isa Diagonal ? A : Diagonal(diag(A))
Bidiagonal(A::AbstractMatrix, uplo) = Bidiagonal(diag(A), diag(A, uplo_letter(uplo) == 'U' ? 1 : -1), uplo)
Tridiagonal(A::AbstractMatrix) = A isa Tridiagonal ? A : Tridiagonal(diag(A, -1), diag(A), diag(A, 1))

function SymTridiagonal(A::AbstractMatrix)
    diag(A, 1) == transpose.(diag(A, -1)) || throw_invalid("matrix is not symmetric; cannot convert to SymTridiagonal")
    return SymTridiagonal(diag(A), diag(A, 1))
end

Diagonal{T}(A::VectorOrMatrix) where {T} = Diagonal(dense_copy(T, A))
Diagonal{T}(::UndefInitializer, n::Integer) where {T} = Diagonal(Vector{T}(undef, n))

parent(D::Diagonal) = D.diag

storage(D::Diagonal) = (D.diag,)
storage(A::Union{Bidiagonal,SymTridiagonal}) = (A.dv, A.ev)
storage(A::Tridiagonal) = (A.dl, A.d, A.du)

main_diagonal(A::Banded) = A isa Tridiagonal ? A.d : storage(A)[1]
size(A::Banded) = (length(main_diagonal(A)), length(main_diagonal(A)))

stored_diagonals(::Diagonal) = 0:0
stored_diagonals(A::Bidiagonal) = A.uplo == 'U' ? (0:1) : (-1:0)
stored_diagonals(::Union{Tridiagonal,SymTridiagonal}) = -1:1

# The vector that holds the stored diagonal `k`.
diagonal_storage(A::Banded, k::Int) = k == 0 ? main_diagonal(A) : A isa Tridiagonal && k < 0 ? A.dl : last(storage(A))

stored_element(A::Banded, i::Int, j::Int) = @inbounds diagonal_storage(A, j - i)[min(i, j)]
stored_element(A::SymTridiagonal, i::Int, j::Int) = i == j ? symmetric(A.dv[i]) : i < j ? A.ev[i] : copy(transpose(A.ev[j]))

function store_element!(A::Banded, x, i::Int, j::Int)
    A isa SymTridiagonal && i != j && throw(ArgumentError("cannot set off-diagonal entry ($i, $j)"))
    diagonal_storage(A, j - i)[min(i, j)] = x
    return
end

# A zero block takes its height from its row and its width from its column.
function structural_zero(A::Banded, i::Int, j::Int)
    eltype(A) <: AbstractMatrix || return zero(eltype(A))
    return zeros(eltype(eltype(A)), size(main_diagonal(A)[i], 1), size(main_diagonal(A)[j], 2))
end

# The same matrix around `f` of each vector that it stores.
map_storage(f, D::Diagonal) = Diagonal(f(D.diag))
map_storage(f, A::Bidiagonal) = Bidiagonal(f(A.dv), f(A.ev), A.uplo)
map_storage(f, A::Tridiagonal) = Tridiagonal(f(A.dl), f(A.d), f(A.du))
map_storage(f, A::SymTridiagonal) = SymTridiagonal(f(A.dv), f(A.ev))

flip_each(flip, v) = eltype(v) <: (flip === adjoint ? Real : Number) ? v : map(flip, v)

flipped(flip, D::Diagonal) = Diagonal(flip_each(flip, D.diag))
flipped(flip, A::Bidiagonal) = Bidiagonal(flip_each(flip, A.dv), flip_each(flip, A.ev), other_side(A.uplo))
flipped(flip, A::Tridiagonal) = Tridiagonal(flip_each(flip, A.du), flip_each(flip, A.d), flip_each(flip, A.dl))
flipped(flip, A::SymTridiagonal) = flip === transpose || eltype(A) <: Real ? A : map_storage(conj, A)

kron(A::Diagonal, B::Diagonal) = Diagonal(kron(A.diag, B.diag))

function show(io::IO, A::Banded)
    print(io, nameof(typeof(A)), "(")
    print_separated(show, io, storage(A))
    print(io, A isa Bidiagonal ? ", :$(A.uplo))" : ")")
end
