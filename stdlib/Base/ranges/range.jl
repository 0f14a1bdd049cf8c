# `range`, which takes any three of start, step, stop and length.

export range

range(; start=nothing, stop=nothing, length=nothing, step=nothing) = range_from(start, step, stop, length)
range(start, stop; length=nothing, step=nothing) = range_from(start, step, stop, length)
range(start, stop, length::Integer) = range_from(start, nothing, stop, length)

function range(start; stop=nothing, length=nothing, step=nothing)
    stop === nothing && length === nothing && throw_invalid("At least one of `length` or `stop` must be specified")
    return range_from(start, step, stop, length)
end

function range_from(start, step, stop, len)
    len isa Union{Integer,Nothing} || throw_type_error(Symbol("keyword argument length"), Union{Nothing,Integer}, len)
    if start !== nothing && stop !== nothing
        len === nothing && return step === nothing ? (start:stop) : (start:step:stop)
        step === nothing && return range_between(start, stop, Int(len))
        throw_invalid("Too many arguments specified; try passing only one of `stop` or `length`")
    end
    if len === nothing
        step === nothing && stop !== nothing && return stop isa Integer ? OneTo(stop) : (oneunit(stop):stop)
    elseif start !== nothing
        return step === nothing ? unit_range_from(start, len) : range_stepping(start, step, Int(len))
    elseif stop !== nothing
        step === nothing && stop isa Integer && return (stop-oftype(stop, len)+oneunit(stop)):stop
        return range_ending(stop, something(step, oneunit(stop - stop)), Int(len))
    elseif step === nothing
        return OneTo(len)
    end
    throw_invalid("Cannot construct range from these arguments. Try specifying more arguments.")
end

function unit_range_from(start, len)
    start isa Union{Integer,Rational} || return range_stepping(start, oneunit(start - start), Int(len))
    return UnitRange(start, start + (len - oneunit(len)))
end

function range_stepping(start, step, len::Int)
    if start isa Real && step isa Real && is_binary_float(start + step)
        return float_range_by(promote(start, step)..., len)
    end
    stop = start + step * (len - 1)
    stop isa Signed && return StepRange{typeof(stop),typeof(step)}(start, step, stop)
    return StepRangeLen{typeof(stop)}(start, step, len)
end

range_ending(stop, step, len::Int) = reverse(range_stepping(stop, -step, len))

function range_between(start, stop, len::Int)
    from, to = promote(start, stop)
    is_binary_float(from) && return float_range_to(from, to, len)
    from isa Integer && float(from) isa Float64 && return fraction_range_to(Float64, Int(from), Int(to), len, 1)
    return LinRange(from, to, len)
end
