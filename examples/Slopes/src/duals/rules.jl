"""
    @rule f(x) = slope
    @rule f(x) => y = slope

Teaches dual numbers the derivative of `f`. The second form lets `slope` use the function's value `y`.

    @rule softplus(x) = 1 / (1 + exp(-x))
    @rule Base.exp(x) => y = y
"""
macro rule(definition)
    Meta.isexpr(definition, :(=)) || throw(ArgumentError("@rule takes `f(x) = slope`"))
    head, slope = definition.args
    call, result = is_pair(head) ? head.args[2:3] : (head, gensym(:result))
    Meta.isexpr(call, :call, 2) || throw(ArgumentError("@rule takes a function of one argument"))
    f, x, y = esc(call.args[1]), esc(call.args[2]), esc(result)
    return quote
        function $f(dual::Dual)
            $x = value(dual)
            $y = $f($x)
            return chain(dual, $y, $(esc(slope)))
        end
    end
end

is_pair(ex) = Meta.isexpr(ex, :call, 3) && ex.args[1] === :(=>)

@rule Base.inv(x) => y = -y^2
@rule Base.sqrt(x) => y = inv(2y)
@rule Base.cbrt(x) => y = inv(3y^2)

@rule Base.exp(x) => y = y
@rule Base.exp2(x) => y = y * log(2)
@rule Base.expm1(x) => y = y + 1
@rule Base.log(x) = inv(x)
@rule Base.log2(x) = inv(x * log(2))
@rule Base.log10(x) = inv(x * log(10))
@rule Base.log1p(x) = inv(1 + x)

@rule Base.sin(x) = cos(x)
@rule Base.cos(x) = -sin(x)
@rule Base.tan(x) => y = 1 + y^2
@rule Base.asin(x) = inv(sqrt(1 - x^2))
@rule Base.acos(x) = -inv(sqrt(1 - x^2))
@rule Base.atan(x) = inv(1 + x^2)

@rule Base.sinh(x) = cosh(x)
@rule Base.cosh(x) = sinh(x)
@rule Base.tanh(x) => y = 1 - y^2
@rule Base.asinh(x) = inv(sqrt(x^2 + 1))
@rule Base.atanh(x) = inv(1 - x^2)
