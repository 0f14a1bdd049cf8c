"Derivatives of functions, exact to rounding."
module Differentiation

using ..Duals
using ..Duals: TagError, depth

export derivative, gradient, jacobian, hessian, value_and_derivative, value_and_jacobian

"The number of variables that one evaluation of a function differentiates by."
const CHUNK = 4

"The value and the `k`th derivative in `y`, which is a constant unless it is a dual like `D`."
split_dual(y::Dual{Tag}, ::Type{<:Dual{Tag}}, k) where {Tag} = value(y), partials(y)[k]

function split_dual(y::Real, D::Type, k)
    depth(typeof(y)) < depth(D) || throw(TagError())
    return y, zero(y)
end

"`f(x)` and `f'(x)`, from one evaluation. `f` returns a number or an array."
function value_and_derivative(f, x::Real)
    seed = Dual{typeof(f)}(x, (one(x),))
    y = f(seed)
    y isa Real && return split_dual(y, typeof(seed), 1)
    parts = map(element -> split_dual(element, typeof(seed), 1), y)
    return first.(parts), last.(parts)
end

"""
    derivative(f, x)
    derivative(f)

The derivative of `f` at the number `x`, or as a function.
"""
derivative(f, x::Real) = last(value_and_derivative(f, x))
derivative(f) = x -> derivative(f, x)

"`x` as duals whose derivatives are by the elements after `offset`."
function seeded(::Type{Tag}, x::AbstractVector{T}, offset) where {Tag,T}
    return [Dual{Tag,T,CHUNK}(x[i], ntuple(k -> T(i == offset + k), Val(CHUNK))) for i in eachindex(x)]
end

"The vector `f(x)` and its Jacobian."
function value_and_jacobian(f, x::AbstractVector{<:Real})
    isempty(x) && throw(ArgumentError("there is no variable to differentiate by"))
    point = float.(x)
    duals = seeded(typeof(f), point, 0)
    D = eltype(duals)
    y = f(duals)
    values = [first(split_dual(element, D, 1)) for element in y]
    J = zeros(promote_type(eltype(point), eltype(values)), length(y), length(x))
    for offset in 0:CHUNK:length(x)-1
        offset > 0 && (y = f(seeded(typeof(f), point, offset)))
        for k in 1:min(CHUNK, length(x) - offset), row in eachindex(y)
            J[row, offset+k] = last(split_dual(y[row], D, k))
        end
    end
    return values, J
end

"The matrix whose element `[i, j]` is the derivative of `f(x)[i]` by `x[j]`."
jacobian(f, x::AbstractVector) = last(value_and_jacobian(f, x))

"The derivatives of the number `f(x)` by each element of `x`."
gradient(f, x::AbstractVector) = vec(jacobian(v -> [f(v)], x))

"The second derivatives of the number `f(x)`."
hessian(f, x::AbstractVector) = jacobian(v -> gradient(f, v), x)

end
