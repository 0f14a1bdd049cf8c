# Operands of different types reach these methods through promotion.

"The dual for `f(x)`, given its value and `f'(x)`."
chain(x::Dual{Tag}, result, slope) where {Tag} = Dual{Tag}(result, map(p -> slope * p, x.partials))

"The dual for `f(x, y)`, given its value and its derivatives by `x` and by `y`."
function chain(x::Dual{Tag}, y::Dual{Tag}, result, by_x, by_y) where {Tag}
    return Dual{Tag}(result, map((p, q) -> by_x * p + by_y * q, x.partials, y.partials))
end

Base.:-(x::D) where {D<:Dual} = D(-x.value, map(-, x.partials))
Base.:+(x::D, y::D) where {D<:Dual} = D(x.value + y.value, map(+, x.partials, y.partials))
Base.:-(x::D, y::D) where {D<:Dual} = D(x.value - y.value, map(-, x.partials, y.partials))
Base.:*(x::D, y::D) where {D<:Dual} = chain(x, y, x.value * y.value, y.value, x.value)

function Base.:/(x::D, y::D) where {D<:Dual}
    quotient = x.value / y.value
    return chain(x, y, quotient, inv(y.value), -quotient / y.value)
end

Base.:^(x::Dual, n::Integer) = n == 0 ? one(x) : chain(x, x.value^n, n * x.value^(n - 1))

function Base.:^(x::D, y::D) where {D<:Dual}
    power = x.value^y.value
    # A constant exponent allows a negative base, which has no logarithm.
    by_y = x.value > 0 ? power * log(x.value) : zero(power)
    return chain(x, y, power, y.value * x.value^(y.value - 1), by_y)
end

function Base.atan(y::D, x::D) where {D<:Dual}
    square = x.value^2 + y.value^2
    return chain(y, x, atan(y.value, x.value), x.value / square, -y.value / square)
end

function Base.hypot(x::D, y::D) where {D<:Dual}
    distance = hypot(x.value, y.value)
    return chain(x, y, distance, x.value / distance, y.value / distance)
end

Base.abs(x::Dual) = signbit(x) ? -x : x

# These are constant between their jumps.
for step in (:floor, :ceil, :trunc, :round, :sign)
    @eval Base.$step(x::Dual) = oftype(x, $step(x.value))
end
