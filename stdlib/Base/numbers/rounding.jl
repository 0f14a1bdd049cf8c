# Rounding modes, and rounding to an integer or to a number of digits.

export RoundingMode, RoundNearest, RoundNearestTiesAway, RoundNearestTiesUp, RoundToZero, RoundFromZero, RoundUp,
    RoundDown, round, floor, ceil, trunc, rounding

struct RoundingMode{M} end

const RoundNearest = RoundingMode{:Nearest}()
const RoundNearestTiesAway = RoundingMode{:NearestTiesAway}()
const RoundNearestTiesUp = RoundingMode{:NearestTiesUp}()
const RoundToZero = RoundingMode{:ToZero}()
const RoundFromZero = RoundingMode{:FromZero}()
const RoundUp = RoundingMode{:Up}()
const RoundDown = RoundingMode{:Down}()

rounding(::Type{<:IEEEFloat}) = RoundNearest

round(x; keywords...) = round(x, RoundNearest; keywords...)
floor(x; keywords...) = round(x, RoundDown; keywords...)
ceil(x; keywords...) = round(x, RoundUp; keywords...)
trunc(x; keywords...) = round(x, RoundToZero; keywords...)

function round(::Type{T}, x, mode::RoundingMode) where {T}
    whole = round(x, mode)
    return T <: IEEEFloat && whole isa Real ? T(whole, mode) : convert(T, whole)
end
round(::Type{T}, x) where {T} = round(T, x, RoundNearest)
floor(::Type{T}, x) where {T} = round(T, x, RoundDown)
ceil(::Type{T}, x) where {T} = round(T, x, RoundUp)
trunc(::Type{T}, x) where {T} = round(T, x, RoundToZero)

round(x::Integer, ::RoundingMode) = x
round(x::MachineFloat, ::RoundingMode{:Nearest}) = nearest_float(x)
round(x::MachineFloat, ::RoundingMode{:Down}) = floor_float(x)
round(x::MachineFloat, ::RoundingMode{:Up}) = ceil_float(x)
round(x::MachineFloat, ::RoundingMode{:ToZero}) = trunc_float(x)
round(x::AbstractFloat, ::RoundingMode{:FromZero}) = signbit(x) ? floor(x) : ceil(x)
round(x::AbstractFloat, ::RoundingMode{:NearestTiesUp}) = x - floor(x) == 0.5 ? ceil(x) : round(x)

function round(x::AbstractFloat, ::RoundingMode{:NearestTiesAway})
    return abs(x - trunc(x)) == 0.5 ? round(x, RoundFromZero) : round(x)
end

function round(x::Real, mode::RoundingMode; digits=nothing, sigdigits=nothing, base=nothing)
    if digits === nothing && sigdigits === nothing
        base === nothing || throw_invalid("`round` cannot use `base` without `digits` or `sigdigits` arguments.")
        x isa AbstractFloat && throw_method_error(round, (x, mode), false, "")
        return round(float(x), mode)
    end
    digits === nothing || sigdigits === nothing ||
        throw_invalid("`round` cannot use both `digits` and `sigdigits` arguments.")
    value = float(x)
    isfinite(value) || return value
    places = digits === nothing ? sigdigits - leading_digit_place(value, base) : digits
    return round_to_places(value, mode, places, oftype(value, base === nothing ? 10 : base))
end

# 1 for the units, 2 for the tens, 0 for the tenths.
function leading_digit_place(x::AbstractFloat, base)
    iszero(x) && return 0
    (base === nothing || base == 10) && return 1 + floor(Int, log10(abs(x)))
    return 1 + (base == 2 ? exponent(x) : floor(Int, log(base, abs(x))))
end

function round_to_places(x::T, mode, places::Integer, base::T) where {T}
    scale = base^abs(places)
    if places < 0
        rounded = round(x / scale, mode) * scale
        isfinite(rounded) && return rounded
        return copysign(!iszero(x) && mode === (x > 0 ? RoundUp : RoundDown) ? T(Inf) : zero(T), x)
    elseif isfinite(scale)
        rounded = round(x * scale, mode) / scale
    else
        lower, upper = base^(places ÷ 2), base^(places - places ÷ 2)
        rounded = round(x * lower * upper, mode) / lower / upper
    end
    return isfinite(rounded) ? rounded : x
end

function (::Type{T})(x::Real, mode::RoundingMode) where {T<:IEEEFloat}
    nearest = T(x)
    is_upward = mode === RoundUp || mode === (x < 0 ? RoundToZero : RoundFromZero)
    is_downward = mode === RoundDown || mode === (x < 0 ? RoundFromZero : RoundToZero)
    return is_upward && nearest < x ? nextfloat(nearest) : is_downward && nearest > x ? prevfloat(nearest) : nearest
end
