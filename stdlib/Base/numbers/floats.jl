# Float32 and Float64.

export Inf, Inf64, Inf32, NaN, NaN64, NaN32, sqrt, reinterpret

const MachineFloat = Union{Float32,Float64}
const IEEEFloat = Union{Float16,Float32,Float64}

const Inf = div_float(1.0, 0.0)
const NaN = bitcast(Float64, 0x7ff8000000000000)
const Inf64 = Inf
const NaN64 = NaN
const Inf32 = cast(Float32, Inf)
const NaN32 = bitcast(Float32, 0x7fc00000)

(::Type{T})(x::Union{MachineInteger,MachineFloat,Bool}) where {T<:MachineFloat} = cast(T, x)
AbstractFloat(x::Union{MachineInteger,Bool}) = cast(Float64, x)
promote_rule(::Type{T}, ::Type{<:BitInteger}) where {T<:IEEEFloat} = T
promote_rule(::Type{Float64}, ::Type{Float32}) = Float64
widen(::Type{Float32}) = Float64
typemin(::Type{T}) where {T<:MachineFloat} = cast(T, neg_float(Inf))
typemax(::Type{T}) where {T<:MachineFloat} = cast(T, Inf)

const FixedWidthNumber = Union{BitInteger,IEEEFloat,Bool}

function reinterpret(::Type{T}, x::FixedWidthNumber) where {T<:FixedWidthNumber}
    sizeof(T) == sizeof(x) || throw_invalid("Packed sizes of types $T and $(typeof(x)) do not match")
    x isa Float16 && return reinterpret(T, x.bits)
    T === Float16 && return float16_from_bits(x % UInt16)
    return T <: Integer && x isa Integer ? x % T : bitcast(T, x)
end
reinterpret(::Type{Unsigned}, x::IEEEFloat) = float_bits(x)
reinterpret(::Type{Signed}, x::IEEEFloat) = signed(float_bits(x))

-(x::MachineFloat) = neg_float(x)
+(x::T, y::T) where {T<:MachineFloat} = add_float(x, y)
-(x::T, y::T) where {T<:MachineFloat} = sub_float(x, y)
*(x::T, y::T) where {T<:MachineFloat} = mul_float(x, y)
/(x::T, y::T) where {T<:MachineFloat} = div_float(x, y)
==(x::T, y::T) where {T<:MachineFloat} = eq_float(x, y)
<(x::T, y::T) where {T<:MachineFloat} = lt_float(x, y)
<=(x::T, y::T) where {T<:MachineFloat} = le_float(x, y)
>(x::T, y::T) where {T<:MachineFloat} = lt_float(y, x)
>=(x::T, y::T) where {T<:MachineFloat} = le_float(y, x)
min(x::T, y::T) where {T<:MachineFloat} = min_float(x, y)
max(x::T, y::T) where {T<:MachineFloat} = max_float(x, y)
copysign(x::T, y::T) where {T<:MachineFloat} = copysign_float(x, y)
abs(x::MachineFloat) = abs_float(x)
floor(x::MachineFloat) = floor_float(x)
ceil(x::MachineFloat) = ceil_float(x)
trunc(x::MachineFloat) = trunc_float(x)
round(x::MachineFloat) = nearest_float(x)
isnan(x::MachineFloat) = not_int(eq_float(x, x))
isinf(x::MachineFloat) = eq_float(abs_float(x), typemax(typeof(x)))
isfinite(x::MachineFloat) = lt_float(abs_float(x), typemax(typeof(x)))
signbit(x::MachineFloat) = lt_int(bitcast(Int64, cast(Float64, x)), 0)

# These are what promotion would do. They are by far the most common mixed operations, and need no instance this way.
+(x::Float64, y::Int) = add_float(x, cast(Float64, y))
-(x::Float64, y::Int) = sub_float(x, cast(Float64, y))
*(x::Float64, y::Int) = mul_float(x, cast(Float64, y))
/(x::Float64, y::Int) = div_float(x, cast(Float64, y))
+(x::Int, y::Float64) = add_float(cast(Float64, x), y)
-(x::Int, y::Float64) = sub_float(cast(Float64, x), y)
*(x::Int, y::Float64) = mul_float(cast(Float64, x), y)
/(x::Int, y::Float64) = div_float(cast(Float64, x), y)

# `false` is a strong zero: it wins even against NaN.
*(x::Bool, y::AbstractFloat) = x ? y : copysign(zero(y), y)
+(x::Bool, y::AbstractFloat) = x ? one(y) + y : y
+(x::AbstractFloat, y::Bool) = y + x
*(x::AbstractFloat, y::Bool) = y * x

isequal(x::T, y::T) where {T<:MachineFloat} = (isnan(x) & isnan(y)) | (x === y)
isless(x::T, y::T) where {T<:MachineFloat} = isnan(x) ? false : isnan(y) | (x < y) | (signbit(x) & !signbit(y))

function sqrt(x::MachineFloat)
    x < zero(x) && throw_negative_root(x)
    return sqrt_float(x)
end

@cold throw_negative_root(x) = throw_domain_error(
    x,
    "sqrt was called with a negative real argument but will only return a complex result if called with a complex \
    argument. Try sqrt(Complex(x)).",
)

# typemax(T) + 1 is a power of two, which a Float64 holds exactly.
fits_integer(::Type{T}, x::Float64) where {T} =
    (x >= Float64(typemin(T))) & (x < 2.0 * Float64(typemax(T) >> 1 + one(T)))

function (::Type{T})(x::MachineFloat) where {T<:MachineInteger}
    (trunc(x) == x) & fits_integer(T, Float64(x)) || throw_inexact(nameof(T), T, x)
    return cast(T, x)
end

unsafe_trunc(::Type{T}, x::MachineFloat) where {T<:MachineInteger} = cast(T, x)

# Rounding an integer to a float can make the two look equal. Only then does the integer have to be looked at again.
is_exactly(x::Float64, n::T) where {T} = fits_integer(T, x) & (cast(T, x) == n)
is_above(x::Float64, n::T) where {T} = !fits_integer(T, x) | (cast(T, x) > n)
is_exact_in_float(n) = -9007199254740992 <= n <= 9007199254740992

==(x::MachineFloat, n::MachineInteger) =
    Float64(x) == Float64(n) && (is_exact_in_float(n) || is_exactly(Float64(x), n))
==(n::MachineInteger, x::MachineFloat) = x == n
function <(n::MachineInteger, x::MachineFloat)
    is_exact_in_float(n) && return Float64(n) < Float64(x)
    return Float64(n) == Float64(x) ? is_above(Float64(x), n) : Float64(n) < Float64(x)
end
<(x::MachineFloat, n::MachineInteger) =
    is_exact_in_float(n) ? Float64(x) < Float64(n) : !(isnan(x) || n < x || n == x)
<=(x::MachineFloat, n::MachineInteger) = is_exact_in_float(n) ? Float64(x) <= Float64(n) : x < n || x == n
<=(n::MachineInteger, x::MachineFloat) = is_exact_in_float(n) ? Float64(n) <= Float64(x) : n < x || n == x
