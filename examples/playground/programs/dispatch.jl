# A number that carries its own derivative. Generic code
# that has never heard of it gets differentiated for free.

struct Dual <: Number
    value::Float64
    slope::Float64
end

Base.convert(::Type{Dual}, x::Real) = Dual(x, 0)
Base.promote_rule(::Type{Dual}, ::Type{<:Real}) = Dual

Base.:+(a::Dual, b::Dual) = Dual(a.value + b.value, a.slope + b.slope)
Base.:-(a::Dual, b::Dual) = Dual(a.value - b.value, a.slope - b.slope)
Base.:*(a::Dual, b::Dual) =
    Dual(a.value * b.value, a.slope * b.value + a.value * b.slope)
Base.cos(a::Dual) = Dual(cos(a.value), -sin(a.value) * a.slope)

derivative(f, x) = f(Dual(x, 1)).slope

function newton(f, x)
    for step in 1:6
        x -= f(x) / derivative(f, x)
        println("step $step: x = $x")
    end
    return x
end

root = newton(x -> x^3 - cos(x), 1.0)
@show root^3 ≈ cos(root)
