# Eigenvalues of Hermitian matrices: reduction to a real tridiagonal matrix, and then implicit QL steps.

# No convergent iteration needs nearly this many steps for one value.
const MOST_ITERATIONS = 300

# The eigenvalues of [a b; b c], the larger in magnitude first, and the eigenvector (cosine, sine) of that one.
function symmetric_pair(a::T, b::T, c::T) where {T}
    total, difference = a + c, a - c
    root = hypot(difference, 2b)
    major = (total + (total < 0 ? -root : root)) / 2
    larger, smaller = abs(a) > abs(c) ? (a, c) : (c, a)
    minor = iszero(total) ? -major : larger / major * smaller - b / major * b
    x = difference + (difference < 0 ? -root : root)
    cosine, sine = abs(x) > abs(2b) ? (-2b / x, one(T)) : (one(T), -x / 2b)
    radius = sqrt(cosine^2 + sine^2)
    (total < 0) == (difference < 0) && ((cosine, sine) = (-sine, cosine))
    return (major, minor, cosine / radius, sine / radius)
end

# One step on the block `low:high`, shifted by the eigenvalue of its leading corner that is nearer to d[low].
function ql_step!(d, e, Z, low::Int, high::Int)
    ratio = (d[low+1] - d[low]) / 2e[low]
    g = d[high] - d[low] + e[low] / (ratio + copysign(hypot(ratio, one(ratio)), ratio))
    s, c, carried = one(g), one(g), zero(g)
    for i in high-1:-1:low
        f, b = s * e[i], c * e[i]
        c, s, r = plane_rotation(g, f)
        i < high - 1 && (e[i+1] = r)
        g = d[i+1] - carried
        r = (d[i] - g) * s + 2c * b
        carried = s * r
        d[i+1] = g + carried
        g = c * r - b
        rotate_columns!(Z, i, i + 1, c, -s)
    end
    d[low] -= carried
    e[low] = g
    return
end

# Turns d into the eigenvalues, and applies every rotation to the columns of Z, which may have no rows.
function diagonalize!(d::Vector{T}, e::Vector{T}, Z::Matrix) where {T}
    low, steps = 1, 0
    while low < length(d)
        high = low
        while high < length(d) && abs(e[high]) > eps(T) / 2 * sqrt(abs(d[high])) * sqrt(abs(d[high+1])) + floatmin(T)
            high += 1
        end
        if high > low + 1
            (steps += 1) <= MOST_ITERATIONS || throw(LAPACKException(low))
            ql_step!(d, e, Z, low, high)
            continue
        elseif high == low + 1
            d[low], d[high], c, s = symmetric_pair(d[low], e[low], d[high])
            rotate_columns!(Z, low, high, c, s)
        end
        low, steps = high + 1, 0
    end
    return d
end

# The ascending eigenvalues, and their vectors if they are wanted.
function tridiagonal_eigen(d::Vector{T}, e::Vector{T}, wants_vectors::Bool) where {T}
    n = length(d)
    Z = Matrix{T}(I, wants_vectors ? n : 0, n)
    order = sortperm(diagonalize!(check_finite(d), check_finite(e), Z))
    # LAPACK's signs follow from the formula for two rows, and beyond that tend to make the last element positive.
    wants_vectors && n > 2 && foreach(j -> Z[n, j] < 0 && (Z[:, j] = 0 .- Z[:, j]), 1:n)
    return (d[order], Z[:, order])
end

function hermitian_eigen(A::AbstractMatrix, wants_vectors::Bool)
    n = checksquare(A)
    A isa SymTridiagonal && return tridiagonal_eigen(float_copy(A.dv), float_copy(A.ev[1:n-1]), wants_vectors)
    # LAPACK reduces an upper triangle from its last column backward.
    order = A isa HermOrSym && A.uplo == 'L' ? (1:1:n) : (n:-1:1)
    B = check_finite(float_copy(A)[order, order])
    τ = reduce_to_hessenberg!(B)
    d, e = real(diag(B)), real(diag(B, -1))
    values, Z = tridiagonal_eigen(d[order], step(order) > 0 ? e : reverse(e), wants_vectors)
    return (values, wants_vectors ? (shifted_q(B, τ)*Z[order, :])[order, :] : similar(B, 0, n))
end
