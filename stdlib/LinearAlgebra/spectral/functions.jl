# Functions of a square matrix, and the equations of Sylvester and Lyapunov.

export sylvester, lyap

import Base: exp, log, sqrt, cbrt, cis, sin, cos, tan, sincos, sinh, cosh, tanh, sec, csc, cot, sech, csch, coth, asin,
    acos, atan, asinh, acosh, atanh, asec, acsc, acot, asech, acsch, acoth, sind, cosd, tand, asind, acosd, atand, asecd,
    acscd, acotd

# Applies `f` to the eigenvalues of a diagonal or Hermitian matrix, and otherwise calls `general` with a dense copy.
# An eigenvalue outside `f`'s real domain makes the result complex.
function matrix_function(general, f, A::AbstractMatrix, in_domain=Returns(true))
    checksquare(A)
    A isa Diagonal && return Diagonal(map(f, A.diag))
    if is_hermitian_type(A) || ishermitian(A)
        values, vectors = hermitian_eigen(A, true)
        images = all(in_domain, values) ? map(f, values) : map(f ∘ complex, values)
        X = vectors * Diagonal(images) * vectors'
        mirrored = eltype(vectors) <: Real ? Symmetric(X) : eltype(images) <: Real ? Hermitian(X) : X
        return !is_hermitian_type(A) ? dense(mirrored) : A isa Hermitian && eltype(images) <: Real ? Hermitian(X) : mirrored
    end
    X = general(float_copy(A))
    return A isa Triangular && f !== exp ? form_of(A)(X) : X
end

# Scaling and squaring with a diagonal Padé approximant. Degree 13 is exact to rounding up to this norm.
const PADE_DEGREE = 13
const PADE_RADIUS = 5.37

function pade_exp(A::Matrix{T}) where {T}
    real(T) === BigFloat && throw_method_error(exp, (A,), false, "")
    scales = balance!(check_finite(A), 1:size(A, 1))
    magnitude = largest_column_sum(A)
    squarings = magnitude > PADE_RADIUS ? ceil(Int, log2(magnitude / PADE_RADIUS)) : 0
    rdiv!(A, exp2(real(T)(squarings)))
    square, power = A * A, one(A)
    even, odd, coefficient = zero(A), zero(A), 1.0
    for k in 0:PADE_DEGREE
        k > 0 && iseven(k) && (power *= square)
        axpy!(coefficient, power, iseven(k) ? even : odd)
        coefficient *= (PADE_DEGREE - k) / ((2PADE_DEGREE - k) * (k + 1))
    end
    odd = A * odd
    X = ldiv!(lu!(even - odd), even + odd)
    for _ in 1:squarings
        X *= X
    end
    return Diagonal(scales) * X * inv(Diagonal(scales))
end

exp(A::AbstractMatrix) = matrix_function(pade_exp, exp, A)
cis(A::AbstractMatrix) = matrix_function(B -> pade_exp(im * B), cis, A)

complex_schur(A::AbstractMatrix) = Schur{Complex}(schur!(float_copy(A)))

# Applies `triangular` to the complex Schur form. The result for a real matrix is real if `stays_real` holds for its values.
function through_schur(triangular, A::Matrix, stays_real)
    F = complex_schur(A)
    X = F.Z * triangular(F.T) * F.Z'
    return eltype(A) <: Real && all(stays_real, F.values) ? real(X) : X
end

is_off_negative_axis(λ) = !isreal(λ) || real(λ) >= 0

function triangular_sqrt(T::Matrix)
    R = zero(T)
    for j in 1:size(T, 1)
        R[j, j] = sqrt(T[j, j])
        for i in j-1:-1:1
            rest = T[i, j] - sum(k -> R[i, k] * R[k, j], i+1:j-1; init=zero(eltype(T)))
            iszero(rest) || (R[i, j] = rest / (R[i, i] + R[j, j]))
        end
    end
    return R
end

# Keeps S == R^2 while it solves R * S == T, one column after another.
function triangular_cbrt(T::Matrix)
    R, S = zero(T), zero(T)
    inner(A, B, i, j) = sum(k -> A[i, k] * B[k, j], i+1:j-1; init=zero(eltype(T)))
    for j in 1:size(T, 1)
        R[j, j] = isreal(T[j, j]) ? cbrt(real(T[j, j])) : exp(log(T[j, j]) / 3)
        S[j, j] = R[j, j]^2
        for i in j-1:-1:1
            between = inner(R, R, i, j)
            rest = T[i, j] - R[i, i] * between - inner(R, S, i, j)
            iszero(rest) || (R[i, j] = rest / (S[i, i] + R[i, i] * R[j, j] + S[j, j]))
            S[i, j] = (R[i, i] + R[j, j]) * R[i, j] + between
        end
    end
    return R
end

# Square roots bring T near I, where log(T) == 2atanh((T - I) / (T + I)) converges fast.
function triangular_log(T::Matrix)
    singular = findfirst(iszero, diag(T))
    singular === nothing || throw(SingularException(singular))
    R, roots = T, 0
    while largest_column_sum(R - I) > 0.25
        R = triangular_sqrt(R)
        roots += 1
    end
    term = solve_upper!(R + I, R - I)
    square, total, k = term * term, term, 1
    while norm(term) > eps(real(eltype(T))) * norm(total)
        term *= square
        total += term / (k += 2)
    end
    rmul!(total, exp2(roots + 1))
    total[diagind(total)] = log.(diag(T))
    return total
end

function sqrt(A::AbstractMatrix)
    # Rounding can push a zero eigenvalue of a semidefinite matrix just below zero.
    noise = A isa Diagonal ? 0 : size(A, 1) * eps(norm(A))
    root(λ) = sqrt(λ isa Real && -noise <= λ < 0 ? zero(λ) : λ)
    return matrix_function(B -> through_schur(triangular_sqrt, B, is_off_negative_axis), root, A, >=(-noise))
end

log(A::AbstractMatrix) = matrix_function(B -> through_schur(triangular_log, B, is_off_negative_axis), log, A, >=(0))
cbrt(A::AbstractMatrix{<:Real}) = matrix_function(B -> through_schur(triangular_cbrt, B, Returns(true)), cbrt, A)

function ^(A::AbstractMatrix, p::Number)
    p isa Real && isinteger(p) && return float(A)^Int(p)
    return matrix_function(B -> p == 1 / 2 ? sqrt(B) : exp(p * log(B)), λ -> λ^p, A, >=(0))
end
^(base::Number, A::AbstractMatrix) = exp(log(base) * A)
^(::Irrational{:ℯ}, A::AbstractMatrix) = exp(A)

cos(A::AbstractMatrix) = matrix_function(B -> eltype(B) <: Real ? real(cis(B)) : (cis(B) + cis(-B)) / 2, cos, A)
sin(A::AbstractMatrix) = matrix_function(B -> eltype(B) <: Real ? imag(cis(B)) : (cis(B) - cis(-B)) / 2im, sin, A)
cosh(A::AbstractMatrix) = matrix_function(B -> (exp(B) + exp(-B)) / 2, cosh, A)
sinh(A::AbstractMatrix) = matrix_function(B -> (exp(B) - exp(-B)) / 2, sinh, A)
tan(A::AbstractMatrix) = matrix_function(B -> sin(B) / cos(B), tan, A)
tanh(A::AbstractMatrix) = matrix_function(B -> sinh(B) / cosh(B), tanh, A)
sincos(A::AbstractMatrix) = (sin(A), cos(A))
sec(A::AbstractMatrix) = inv(cos(A))
csc(A::AbstractMatrix) = inv(sin(A))
cot(A::AbstractMatrix) = inv(tan(A))
sech(A::AbstractMatrix) = inv(cosh(A))
csch(A::AbstractMatrix) = inv(sinh(A))
coth(A::AbstractMatrix) = inv(tanh(A))

# The inverse functions are their logarithmic forms, applied to the triangular factor.
function inverse_function(formula, f, A::AbstractMatrix, in_domain=Returns(true))
    return matrix_function(B -> through_schur(formula, B, Returns(false)), f, A, in_domain)
end

is_within_one(x) = -1 <= x <= 1
cosine_from_sine(T) = triangular_sqrt(I - T * T)

asin(A::AbstractMatrix) = inverse_function(T -> -im * triangular_log(im * T + cosine_from_sine(T)), asin, A, is_within_one)
acos(A::AbstractMatrix) = inverse_function(T -> -im * triangular_log(T + im * cosine_from_sine(T)), acos, A, is_within_one)
atan(A::AbstractMatrix) = inverse_function(T -> (triangular_log(I + im * T) - triangular_log(I - im * T)) / 2im, atan, A)
asinh(A::AbstractMatrix) = inverse_function(T -> triangular_log(T + triangular_sqrt(I + T * T)), asinh, A)
atanh(A::AbstractMatrix) = inverse_function(T -> (triangular_log(I + T) - triangular_log(I - T)) / 2, atanh, A, is_within_one)

function acosh(A::AbstractMatrix)
    return inverse_function(T -> triangular_log(T + triangular_sqrt(T - I) * triangular_sqrt(T + I)), acosh, A, >=(1))
end

asec(A::AbstractMatrix) = acos(inv(A))
acsc(A::AbstractMatrix) = asin(inv(A))
acot(A::AbstractMatrix) = atan(inv(A))
asech(A::AbstractMatrix) = acosh(inv(A))
acsch(A::AbstractMatrix) = asinh(inv(A))
acoth(A::AbstractMatrix) = atanh(inv(A))

sind(A::AbstractMatrix) = sin(deg2rad.(A))
cosd(A::AbstractMatrix) = cos(deg2rad.(A))
tand(A::AbstractMatrix) = tan(deg2rad.(A))
asind(A::AbstractMatrix) = rad2deg.(asin(A))
acosd(A::AbstractMatrix) = rad2deg.(acos(A))
atand(A::AbstractMatrix) = rad2deg.(atan(A))
asecd(A::AbstractMatrix) = rad2deg.(asec(A))
acscd(A::AbstractMatrix) = rad2deg.(acsc(A))
acotd(A::AbstractMatrix) = rad2deg.(acot(A))

# Solves A * X + X * B + C == 0. In the Schur bases of A and B, each column follows from those before it.
function sylvester(A::AbstractMatrix, B::AbstractMatrix, C::AbstractMatrix)
    F, G = complex_schur(A), complex_schur(B)
    Y = -(F.Z' * C * G.Z)
    for j in 1:size(Y, 2)
        Y[:, j] = solve_upper!(F.T + G.T[j, j] * I, Y[:, j] - Y[:, 1:j-1] * G.T[1:j-1, j])
    end
    X = F.Z * Y * G.Z'
    return promote_type(eltype(A), eltype(B), eltype(C)) <: Real ? real(X) : X
end

lyap(A::AbstractMatrix, C::AbstractMatrix) = sylvester(A, A', C)
sylvester(a::Number, b::Number, c::Number) = -c / (a + b)
lyap(a::Number, c::Number) = -c / 2real(a)
