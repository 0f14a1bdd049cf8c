# Constants that take the precision of whatever they meet.

export AbstractIrrational, Irrational, π, pi, ℯ

abstract type AbstractIrrational <: Real end
struct Irrational{name} <: AbstractIrrational end

const π = Irrational{:π}()
const pi = π
const ℯ = Irrational{:ℯ}()

Float64(::Irrational{:π}) = 3.141592653589793
Float64(::Irrational{:ℯ}) = 2.718281828459045

# Whether the constant is greater than its nearest Float64.
is_above_float64(::Union{Irrational{:π},Irrational{:ℯ}}) = true
is_above_float64(x::Irrational) = big(x) > Float64(x)

# `@irrational` is given a constant twice.
function check_irrational(x::Irrational)
    exact = estimate_constant(x)
    exact isa BigFloat || throw(AssertionError("the definition of $x must give a BigFloat"))
    Float64(exact) == Float64(x) || throw(AssertionError("the two values of $x differ"))
    return
end

(::Type{T})(x::AbstractIrrational) where {T<:Union{Float16,Float32}} = T(Float64(x))
AbstractFloat(x::AbstractIrrational) = Float64(x)
float(::Type{<:AbstractIrrational}) = Float64

function promote_rule(::Type{<:AbstractIrrational}, ::Type{T}) where {T<:Real}
    return T <: IEEEFloat ? T : T <: AbstractIrrational ? Float64 : promote_type(Float64, T)
end
promote_rule(::Type{Bool}, ::Type{<:AbstractIrrational}) = Float64

zero(::Type{<:AbstractIrrational}) = false
one(::Type{<:AbstractIrrational}) = true
isfinite(::AbstractIrrational) = true
isinteger(::AbstractIrrational) = false
sign(x::AbstractIrrational) = sign(Float64(x))
widen(::Type{T}) where {T<:Irrational} = T
hash(::Irrational{name}, h::UInt) where {name} = hash(name, ~h)

-(x::AbstractIrrational) = -Float64(x)
+(x::AbstractIrrational, y::AbstractIrrational) = Float64(x) + Float64(y)
-(x::AbstractIrrational, y::AbstractIrrational) = Float64(x) - Float64(y)
*(x::AbstractIrrational, y::AbstractIrrational) = Float64(x) * Float64(y)
/(x::AbstractIrrational, y::AbstractIrrational) = Float64(x) / Float64(y)
^(x::AbstractIrrational, y::AbstractIrrational) = x === ℯ ? exp(y) : Float64(x)^Float64(y)
^(x::AbstractIrrational, n::Integer) = x === ℯ ? exp(n) : Float64(x)^n

const ExactlyComparable = Union{FixedWidthNumber,Rational{<:BitInteger}}

==(::Irrational, ::ExactlyComparable) = false
==(::ExactlyComparable, ::Irrational) = false
==(x::Irrational, y::Irrational) = x === y
<(x::Irrational, y::Irrational) = Float64(x) < Float64(y)
<(x::ExactlyComparable, y::Irrational) = x == Float64(y) ? is_above_float64(y) : x < Float64(y)
<(x::Irrational, y::ExactlyComparable) = Float64(x) == y ? !is_above_float64(x) : Float64(x) < y
<=(x::ExactlyComparable, y::Irrational) = x < y
<=(x::Irrational, y::ExactlyComparable) = x < y

show(io::IO, ::Irrational{name}) where {name} = print(io, name)

function show(io::IO, ::MIME"text/plain", x::Irrational)
    is_compact(io) && return show(io, x)
    digits = string(Float64(x))
    print(io, x, " = ", byte_slice(digits, 1, min(ncodeunits(digits), 15)), "...")
end
