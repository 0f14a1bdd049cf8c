# Geometric sequences.

export logrange

# `extra` holds the logarithms of the two ends, with more precision than T has.
struct LogRange{T<:Real,X} <: AbstractArray{T,1}
    start::T
    stop::T
    len::Int
    extra::Tuple{X,X}
    function LogRange{T}(start::Real, stop::Real, len::Integer) where {T<:Real}
        T <: Integer && throw_invalid("LogRange{T} does not support integer types")
        ends = (T(start), T(stop))
        any(iszero, ends) && throw_domain_error(ends, "LogRange cannot start or stop at zero")
        any(<(0), ends) && throw_domain_error(ends, "LogRange does not accept negative numbers")
        all(isfinite, ends) || throw_domain_error(ends, "LogRange is only defined for finite start & stop")
        check_range_ends(ends..., len)
        extra = map(x -> x isa Float64 ? twice_log(Twice64(x)) : log(is_binary_float(x) ? Float64(x) : x), ends)
        return new{T,typeof(extra[1])}(ends[1], ends[2], len, extra)
    end
end

LogRange(start::Real, stop::Real, len::Integer) = LogRange{float(promote_typeof(start, stop))}(start, stop, len)
(::Type{R})(start::Real, stop::Real; length::Integer) where {R<:LogRange} = R(start, stop, length)
logrange(start::Real, stop::Real, length::Integer) = LogRange(start, stop, length)
logrange(start::Real, stop::Real; length::Integer) = LogRange(start, stop, length)

size(r::LogRange) = (r.len,)
first(r::LogRange) = r.start
last(r::LogRange) = r.stop
IndexStyle(::Type{<:LogRange}) = IndexLinear()

function getindex(r::LogRange{T}, i::Int) where {T}
    @boundscheck checkbounds(r, i)
    i == 1 && return r.start
    i == r.len && return r.stop
    power = (r.extra[1] * (r.len - i) + r.extra[2] * (i - 1)) / (r.len - 1)
    power isa Twice64 || return T(exp(power))
    rough = exp(power.hi)
    return rough + rough * Float64(power - twice_log(Twice64(rough)))
end
