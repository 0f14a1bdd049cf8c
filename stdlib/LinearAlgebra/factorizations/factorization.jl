# What all factorizations share, and the ways in which they fail.

export Factorization, issuccess, NoPivot, RowNonZero, RowMaximum, ColumnNorm, SingularException, PosDefException,
    ZeroPivotException, RankDeficientException, LAPACKException

abstract type Factorization{T} end

abstract type PivotingStrategy end
struct NoPivot <: PivotingStrategy end
struct RowNonZero <: PivotingStrategy end
struct RowMaximum <: PivotingStrategy end
struct ColumnNorm <: PivotingStrategy end

struct SingularException <: Exception
    info::Int
end

struct PosDefException <: Exception
    info::Int
end

struct ZeroPivotException <: Exception
    info::Int
end

struct RankDeficientException <: Exception
    info::Int
end

# An iteration did not converge.
struct LAPACKException <: Exception
    info::Int
end

function showerror(io::IO, e::PosDefException)
    print(io, "PosDefException: matrix is not ", e.info == -1 ? "Hermitian" : "positive definite", "; Factorization failed.")
end

function showerror(io::IO, ::ZeroPivotException)
    print(io, "ZeroPivotException: factorization encountered one or more zero pivots. ",
        "Consider switching to a pivoted LU factorization.")
end

function check_finite(A)
    eltype(A) <: Union{AbstractFloat,Complex} && !all(isfinite, A) && throw_invalid("matrix contains Infs or NaNs")
    return A
end

# The type for work that takes square roots, and a copy in that type.
root_type(A) = float(concrete_eltype(A))
float_copy(A) = dense_copy(root_type(A), A)

eltype(::Type{<:Factorization{T}}) where {T} = T
size(F::Factorization, d::Integer) = d <= 2 ? size(F)[d] : 1
Base.ndims(::Factorization) = 2
Base.Broadcast.broadcastable(F::Factorization) = Ref(F)

# `components` names the properties that destructuring gives. The state is a type, so each keeps its own type.
components(::Factorization) = ()

function iterate(F::Factorization, ::Val{names}=Val(components(F))) where {names}
    return isempty(names) ? nothing : (getproperty(F, names[1]), Val(tail(names)))
end

fields_of(F) = ntuple(i -> getfield(F, i), nfields(F))
==(F::T, G::T) where {T<:Factorization} = fields_of(F) == fields_of(G)
Base.hash(F::Factorization, h::UInt) = hash(fields_of(F), h)

# `reassemble` multiplies the factors out again.
(::Type{M})(F::Factorization) where {M<:Array} = convert(M, reassemble(F))
Base.AbstractMatrix(F::Factorization) = reassemble(F)
convert(::Type{M}, F::Factorization) where {M<:AbstractArray} = convert(M, reassemble(F))

\(F::Factorization, B::VectorOrMatrix) = ldiv!(F, dense_copy(quotient_type(F, B), B))
/(B::AbstractMatrix, F::Factorization) = copy((F' \ B')')
inv(F::Factorization{T}) where {T} = F \ identity_matrix(T, checksquare(F))

struct AdjointFactorization{T,S<:Factorization{T}} <: Factorization{T}
    parent::S
end

adjoint(F::Factorization{T}) where {T} = AdjointFactorization{T,typeof(F)}(F)
adjoint(F::AdjointFactorization) = F.parent
transpose(F::Factorization{<:Real}) = F'
size(F::AdjointFactorization) = reverse(size(F.parent))
reassemble(F::AdjointFactorization) = copy(reassemble(F.parent)')
\(F::AdjointFactorization, B::VectorOrMatrix) = F.parent isa LU ? ldiv!(F, dense_copy(quotient_type(F, B), B)) : reassemble(F) \ B
ldiv!(F::AdjointFactorization, B::VectorOrMatrix) = F.parent isa LU ? solve_adjoint!(F.parent, B) : copyto!(B, F \ B)

# Shows the type, and then each `title => part` in full.
function show_parts(io::IO, F, parts::Pair...)
    summary(io, F)
    foreach(parts) do (title, part)
        print(io, "\n", title, part isa AbstractQ ? ": " : ":\n")
        show(io, MIME"text/plain"(), part)
    end
end

show_failure(io::IO, F) = print(io, "Failed factorization of type ", typeof(F))

function swap_rows!(A, i::Int, k::Int)
    i == k && return
    @inbounds for j in 1:size(A, 2)
        A[i, j], A[k, j] = A[k, j], A[i, j]
    end
    return
end

function swap_columns!(A, j::Int, k::Int)
    @inbounds for i in 1:size(A, 1)
        A[i, j], A[i, k] = A[i, k], A[i, j]
    end
    return
end

swap_both!(A, i::Int, k::Int) = (swap_rows!(A, i, k); swap_columns!(A, i, k))

# The matrix P for which P * A == A[p, :].
row_permutation(::Type{T}, p) where {T} = tabulate((i, j) -> T(p[i] == j), T, length(p), length(p))

# LAPACK's cheap measure of size, which decides its pivots.
abs1(x) = x isa Complex ? abs(real(x)) + abs(imag(x)) : abs(x)

# The first index in `indices` at which `f` is largest.
function index_of_largest(f, indices)
    best, largest = first(indices), f(first(indices))
    for i in indices
        candidate = f(i)
        candidate > largest && ((best, largest) = (i, candidate))
    end
    return best
end
