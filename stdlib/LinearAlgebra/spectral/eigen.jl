# Eigenvalues and eigenvectors. Those of a real matrix are real if all of them are, and otherwise complex.

export Eigen, GeneralizedEigen, eigen, eigen!, eigvals, eigvals!, eigvecs, eigmax, eigmin

struct Eigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

struct GeneralizedEigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

const AnyEigen = Union{Eigen,GeneralizedEigen}

size(F::AnyEigen) = size(F.vectors)
components(::AnyEigen) = (:values, :vectors)
reassemble(F::Eigen) = F.vectors * Diagonal(F.values) / F.vectors
inv(F::Eigen) = F.vectors * inv(Diagonal(F.values)) / F.vectors
det(F::Eigen) = prod(F.values)
isposdef(F::AnyEigen) = all(isposdef, F.values)
eigvals(F::Union{AnyEigen,Schur}) = F.values
eigvecs(F::AnyEigen) = F.vectors
show(io::IO, ::MIME"text/plain", F::AnyEigen) = show_parts(io, F, "values" => F.values, "vectors" => F.vectors)

eigsortby(λ) = λ isa Real ? λ : (real(λ), imag(λ))

# Scales rows against columns by powers of two until their norms are close, which rounds nothing and lowers the norm.
function balance!(A::AbstractMatrix{T}, block) where {T}
    scales = ones(real(T), size(A, 1))
    has_changed = true
    while has_changed
        has_changed = false
        for k in block
            column, row, factor = norm(view(A, block, k)), norm(A[k, block]), one(real(T))
            (iszero(column) || iszero(row)) && continue
            while 2column * factor < row / factor
                factor *= 2
            end
            while column * factor >= 2row / factor
                factor /= 2
            end
            column * factor + row / factor < 0.95 * (column + row) || continue
            for i in 1:size(A, 1)
                A[k, i] /= factor
                A[i, k] *= factor
            end
            scales[k] *= factor
            has_changed = true
        end
    end
    return scales
end

# The eigenvector of the Schur form T for the value λ at position k, by back substitution.
function schur_vector(T::AbstractMatrix, λ::V, k::Int) where {V}
    x = zeros(V, size(T, 1))
    high = k + starts_pair(T, k)
    if V <: Complex && high > k
        x[k], x[high] = abs(T[k, high]) >= abs(T[high, k]) ? (one(V), im * imag(λ) / T[k, high]) : (-imag(λ) / T[high, k], im)
    else
        x[k] = 1
    end
    # A repeated eigenvalue would divide by zero.
    tiny = max(eps(real(V)) * abs1(λ), floatmin(real(V)) / eps(real(V)))
    nonzero(divisor) = abs1(divisor) < tiny ? V(tiny) : divisor
    low = k
    while low > 1
        for j in low:high, i in 1:low-1
            x[i] -= T[i, j] * x[j]
        end
        high = low - 1
        low = high - starts_pair(T, high - 1)
        if low == high
            x[low] /= nonzero(T[low, low] - λ)
        else
            a, b, c, d = T[low, low] - λ, T[low, high], T[high, low], T[high, high] - λ
            divisor = nonzero(a * d - b * c)
            x[low], x[high] = (d * x[low] - b * x[high]) / divisor, (a * x[high] - c * x[low]) / divisor
        end
        abs1(x[low]) > inv(eps(real(V))) && rdiv!(x, abs1(x[low]))
    end
    return x
end

# As in LAPACK, the vector has length one and its largest element is real.
function normalize_eigenvector!(x::Vector{V}) where {V}
    normalize!(x)
    V <: Real && return x
    k = index_of_largest(i -> abs2(x[i]), 1:length(x))
    isreal(x[k]) && return x
    rmul!(x, conj(sign(x[k])) * (real(x[k]) < 0 ? -1 : 1))
    x[k] = real(x[k])
    return x
end

function schur_vectors(T::AbstractMatrix, basis::AbstractMatrix, values::Vector{V}) where {V}
    X = Matrix{V}(undef, size(T))
    for k in 1:length(values)
        λ = values[k]
        X[:, k] = starts_pair(T, k - 1) ? conj(X[:, k-1]) :
                  normalize_eigenvector!(basis * schur_vector(T, eltype(T) <: Real && isreal(λ) ? real(λ) : λ, k))
    end
    return X
end

sorted_order(values, sortby) = sortby === nothing ? collect(1:length(values)) : sortperm(values; by=sortby)

function sorted_eigen(Form, values, vectors, sortby)
    order = sorted_order(values, sortby)
    return Form(values[order], vectors[:, order])
end

# Overwrites T with the Schur form of its balanced self. Returns it, and the basis that leads back.
function balanced_schur!(T::AbstractMatrix, permute::Bool, scale::Bool, wants_vectors::Bool)
    n = checksquare(check_finite(T))
    order, block = permute ? isolate_eigenvalues!(T) : (collect(1:n), 1:n)
    scales = balance!(T, scale ? block : (1:0))
    Z = triangularize!(T, wants_vectors)
    return (T, wants_vectors ? (Diagonal(scales)*Z)[invperm(order), :] : Z)
end

function eigen(A::AbstractMatrix; permute::Bool=true, scale::Bool=true, sortby=A isa Diagonal ? nothing : eigsortby)
    if A isa Diagonal
        return sorted_eigen(Eigen, float_copy(A.diag), identity_matrix(root_type(A), size(A, 1)), sortby)
    end
    (is_hermitian_type(A) || ishermitian(A)) && return sorted_eigen(Eigen, hermitian_eigen(A, true)..., sortby)
    T, basis = balanced_schur!(float_copy(A), permute, scale, true)
    values = schur_values(T)
    return sorted_eigen(Eigen, values, schur_vectors(T, basis, values), sortby)
end

function eigvals(A::AbstractMatrix; keywords...)
    return A isa Union{Diagonal,Triangular,Bidiagonal} ? diag(A) : eigvals!(A isa SelfAdjoint ? A : float_copy(A); keywords...)
end

function eigvals!(A::AbstractMatrix; permute::Bool=true, scale::Bool=true, sortby=eigsortby)
    is_hermitian = is_hermitian_type(A) || ishermitian(A)
    values = is_hermitian ? hermitian_eigen(A, false)[1] : schur_values(balanced_schur!(dense(A), permute, scale, false)[1])
    return values[sorted_order(values, sortby)]
end

eigen(x::Number) = Eigen([x], fill(one(x), 1, 1))
eigvals(x::Number) = isreal(x) ? real(x) : x
eigvecs(A::Union{Number,AbstractMatrix}, rest...; keywords...) = eigen(A, rest...; keywords...).vectors

# These may use their arguments as room to work in, and have no need to.
eigen!(A::AbstractMatrix, rest...; keywords...) = eigen(A, rest...; keywords...)
eigvals!(A::AbstractMatrix, choice, rest...; keywords...) = eigvals(A, choice, rest...; keywords...)

const SelfAdjoint = Union{HermOrSym,SymTridiagonal}

chosen_among(values, indices::UnitRange) = indices
chosen_among(values, low::Real, high::Real) = findall(λ -> low < λ <= high, values)

function eigen(A::SelfAdjoint, choice::Union{UnitRange,Real}, rest::Real...)
    values, vectors = eigen(A)
    chosen = chosen_among(values, choice, rest...)
    return Eigen(values[chosen], vectors[:, chosen])
end

function eigvals(A::SelfAdjoint, choice::Union{UnitRange,Real}, rest::Real...)
    values = eigvals(A)
    return values[chosen_among(values, choice, rest...)]
end

function eigvecs(A::SymTridiagonal, wanted::AbstractVector{<:Real})
    values, vectors = eigen(A)
    return vectors[:, [index_of_largest(k -> -abs(values[k] - λ), 1:length(values)) for λ in wanted]]
end

function real_eigenvalues(A; keywords...)
    values = eigvals(A; keywords...)
    return eltype(values) <: Real ? values : throw_domain_error(A, "`A` cannot have complex eigenvalues.")
end

eigmax(A::Union{Number,AbstractMatrix}; keywords...) = maximum(real_eigenvalues(A; keywords...))
eigmin(A::Union{Number,AbstractMatrix}; keywords...) = minimum(real_eigenvalues(A; keywords...))
