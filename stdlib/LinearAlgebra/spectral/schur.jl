# A == Z * T * Z' with T triangular. A real T keeps a block of two rows for each pair of complex eigenvalues.

export Schur, schur, schur!, ordschur, ordschur!

struct Schur{Ty,S<:AbstractMatrix{Ty},C<:AbstractVector} <: Factorization{Ty}
    T::S
    Z::S
    values::C
end

# Moves rows and columns that hold an eigenvalue by themselves to the ends, and returns the order and the rest.
function isolate_eigenvalues!(A::AbstractMatrix)
    order = collect(1:size(A, 1))
    is_alone(M, k, block) = all(j -> j == k || iszero(M[k, j]), block)
    exchange!(i, k) = (swap_both!(A, i, k); swap_rows!(order, i, k))
    low, high = 1, size(A, 1)
    k = high
    while k >= low
        is_alone(A, k, low:high) ? (exchange!(k, high); k = high -= 1) : k -= 1
    end
    k = low
    while k <= high
        is_alone(transpose(A), k, low:high) ? (exchange!(k, low); k = low += 1) : k += 1
    end
    return (order, low:high)
end

# The first row of the unreduced block that ends at `high`. The element that sets it off becomes exactly zero.
function block_start!(H::AbstractMatrix{T}, high::Int) where {T}
    for k in high:-1:2
        beside = abs1(H[k-1, k-1]) + abs1(H[k, k])
        iszero(beside) && (beside = (k > 2 ? abs1(H[k-1, k-2]) : beside) + (k < high ? abs1(H[k+1, k]) : beside))
        abs1(H[k, k-1]) <= max(eps(real(T)) * beside, floatmin(real(T))) && (H[k, k-1] = 0; return k)
    end
    return 1
end

function rotate_similar!(H, Z, k::Int, c, s)
    rotate_rows!(H, k, k + 1, c, s, max(k - 1, 1):size(H, 2))
    rotate_columns!(H, k, k + 1, c, s, 1:min(k + 2, size(H, 1)))
    rotate_columns!(Z, k, k + 1, c, s)
    return
end

# The standard form of a real block, triangular or with an equal diagonal, and the rotation (c, s) that gives it.
function standard_block(a::T, b::T, c::T, d::T) where {T}
    iszero(c) && return (a, b, c, d, one(T), zero(T))
    iszero(b) && return (d, -c, zero(T), a, zero(T), one(T))
    a == d && sign(b) != sign(c) && return (a, b, c, d, one(T), zero(T))
    p = (a - d) / 2
    larger, smaller = max(abs(b), abs(c)), min(abs(b), abs(c)) * sign(b) * sign(c)
    scale = max(abs(p), larger)
    discriminant = p / scale * p + larger / scale * smaller
    if discriminant >= 4eps(T) * scale
        z = p + copysign(sqrt(scale) * sqrt(discriminant), p)
        return (d + z, b - c, zero(T), d - larger / z * smaller, z / hypot(c, z), c / hypot(c, z))
    end
    radius = hypot(b + c, a - d)
    cosine = sqrt((1 + abs(b + c) / radius) / 2)
    sine = -p / (radius * cosine) * copysign(one(T), b + c)
    a, b, c, d = a * cosine + b * sine, b * cosine - a * sine, c * cosine + d * sine, d * cosine - c * sine
    a, b, c, d = a * cosine + c * sine, b * cosine + d * sine, c * cosine - a * sine, d * cosine - b * sine
    middle = (a + d) / 2
    (iszero(c) || sign(b) == -sign(c)) && return (middle, b, c, middle, cosine, sine)
    # The eigenvalues are real after all, and a second rotation separates them.
    x, y = sqrt(abs(b) / abs(b + c)), sqrt(abs(c) / abs(b + c))
    p = copysign(sqrt(abs(b)) * sqrt(abs(c)), c)
    return (middle + p, b - c, zero(T), middle - p, cosine * x - sine * y, cosine * y + sine * x)
end

function standardize!(H, Z, k::Int)
    a, b, c, d, cosine, sine = standard_block(H[k, k], H[k, k+1], H[k+1, k], H[k+1, k+1])
    rotate_similar!(H, Z, k, cosine, sine)
    H[k, k], H[k, k+1], H[k+1, k], H[k+1, k+1] = a, b, c, d
    return
end

# The eigenvalue of the last corner that is nearer to its last element. Every tenth step takes another, to break a cycle.
function choose_shift(H, high::Int, steps::Int)
    a, b, c, d = H[high-1, high-1], H[high-1, high], H[high, high-1], H[high, high]
    steps % 10 == 0 && return d + abs1(c) * complex(oftype(abs1(c), 0.75), oftype(abs1(c), 0.66))
    p = (a - d) / 2
    scale = abs1(p) + abs1(b) + abs1(c)
    root = scale * sqrt(complex((p / scale)^2 + (b / scale) * (c / scale)))
    divisor = abs(p + root) >= abs(p - root) ? p + root : p - root
    return iszero(divisor) ? complex(d) : d - b / divisor * c
end

function qr_step!(H::AbstractMatrix{<:Complex}, Z, low::Int, high::Int, shift)
    for k in low:high-1
        c, s, _ = k == low ? plane_rotation(H[k, k] - shift, H[k+1, k]) : plane_rotation(H[k, k-1], H[k+1, k-1])
        rotate_similar!(H, Z, k, c, s)
        k > low && (H[k+1, k-1] = 0)
    end
    return
end

# Francis's step takes the shift and its conjugate at once, and so stays real.
function qr_step!(H::AbstractMatrix{T}, Z, low::Int, high::Int, shift) where {T<:Real}
    n, gap = size(H, 1), H[low, low] - real(shift)
    scale = abs(gap) + abs(imag(shift)) + abs(H[low+1, low])
    below = H[low+1, low] / scale
    v = Matrix{T}(undef, 3, 1)
    v[1] = below * H[low, low+1] + gap * (gap / scale) + imag(shift) * (imag(shift) / scale)
    v[2] = below * (gap + H[low+1, low+1] - real(shift))
    v[3] = below * H[low+2, low+1]
    for k in low:high-1
        third = min(k + 2, high)    # in the last step it repeats the second row, with weight zero
        k > low && ((v[1], v[2], v[3]) = (H[k, k-1], H[k+1, k-1], k + 2 <= high ? H[third, k-1] : zero(T)))
        τ = make_reflector!(v, 1, 1)
        k > low && ((H[k, k-1], H[k+1, k-1], H[third, k-1]) = (v[1], 0, 0))
        reflect_three!(transpose(H), k, third, τ, v[2], v[3], k:n)
        reflect_three!(H, k, third, τ, v[2], v[3], 1:min(k + 3, high))
        reflect_three!(Z, k, third, τ, v[2], v[3], 1:size(Z, 1))
    end
    return
end

function reflect_three!(A, k::Int, third::Int, τ, v2, v3, rows)
    @inbounds for i in rows
        overlap = A[i, k] + v2 * A[i, k+1] + v3 * A[i, third]
        A[i, k] -= overlap * τ
        A[i, k+1] -= overlap * (τ * v2)
        A[i, third] -= overlap * (τ * v3)
    end
    return
end

# Overwrites A with T, and returns Z, which has no rows unless it is wanted.
function triangularize!(A::AbstractMatrix{T}, wants_vectors::Bool) where {T}
    τ = reduce_to_hessenberg!(A)
    Z = wants_vectors ? collect(shifted_q(A, τ)) : Matrix{T}(undef, 0, size(A, 1))
    triu!(A, -1)
    high, steps = size(A, 1), 0
    while high > 1
        low = block_start!(A, high)
        if low == high || (T <: Real && low == high - 1)
            T <: Real && low < high && standardize!(A, Z, low)
            high, steps = low - 1, 0
        else
            (steps += 1) <= MOST_ITERATIONS || throw(LAPACKException(high))
            qr_step!(A, Z, low, high, choose_shift(A, high, steps))
        end
    end
    return Z
end

starts_pair(T, k::Int) = 1 <= k < size(T, 1) && !iszero(T[k+1, k])
pair_height(T, k::Int) = sqrt(abs(T[k, k+1])) * sqrt(abs(T[k+1, k]))

function schur_values(T::AbstractMatrix)
    (eltype(T) <: Complex || istriu(T)) && return diag(T)
    height(k) = starts_pair(T, k) ? pair_height(T, k) : starts_pair(T, k - 1) ? -pair_height(T, k - 1) : zero(eltype(T))
    return [complex(T[k, k], height(k)) for k in 1:size(T, 1)]
end

function schur!(A::AbstractMatrix)
    checksquare(A)
    order, _ = isolate_eigenvalues!(check_finite(A))
    Z = triangularize!(A, true)
    return Schur(A, Z[invperm(order), :], schur_values(A))
end

function schur(A::AbstractMatrix)
    is_hermitian_type(A) || return schur!(float_copy(A))
    values, vectors = hermitian_eigen(A, true)
    return Schur(dense_copy(eltype(vectors), Diagonal(values)), vectors, values)
end

# Splits each block of two rows, which makes T triangular.
function Schur{Complex}(F::Schur)
    T, Z, values = complex(copy(F.T)), complex(copy(F.Z)), complex(F.values)
    for k in 1:size(T, 1)-1
        starts_pair(T, k) || continue
        c, s, _ = plane_rotation(values[k] - T[k+1, k+1], T[k+1, k])
        rotate_similar!(T, Z, k, c, s)
        T[k, k], T[k+1, k], T[k+1, k+1] = values[k], 0, values[k+1]
    end
    return Schur(T, Z, values)
end

# Each selected eigenvalue moves up by exchanges with its neighbor.
function ordschur!(F::Schur, select::AbstractVector{Bool})
    T = F.T
    length(select) == size(T, 1) || throw_mismatch("select must have one element for each eigenvalue")
    istriu(T) || unsupported("reordering a real Schur form with complex eigenvalues is not supported by jlwasm")
    for (target, source) in enumerate(findall(select)), k in source-1:-1:target
        a, d = T[k, k], T[k+1, k+1]
        c, s, _ = plane_rotation(T[k, k+1], d - a)
        rotate_similar!(T, F.Z, k, c, s)
        T[k, k], T[k+1, k], T[k+1, k+1] = d, 0, a
    end
    copyto!(F.values, diag(T))
    return F
end
ordschur(F::Schur, select::AbstractVector{Bool}) = ordschur!(Schur(copy(F.T), copy(F.Z), copy(F.values)), select)

size(F::Schur) = size(F.T)
components(::Schur) = (:T, :Z, :values)
getproperty(F::Schur, name::Symbol) = getfield(F, name === :Schur ? :T : name === :vectors ? :Z : name)
reassemble(F::Schur) = F.Z * F.T * F.Z'

function show(io::IO, ::MIME"text/plain", F::Schur)
    show_parts(io, F, "T factor" => F.T, "Z factor" => F.Z, "eigenvalues" => F.values)
end
