# Shifting, scaling and adding ranges, which gives ranges again.

-(r::OrdinalRange) = -first(r):-step(r):-last(r)
-(r::StepRangeLen{T}) where {T} = StepRangeLen{T}(-r.ref, -r.step, r.len, r.offset)
-(r::LinRange) = LinRange(-r.start, -r.stop, r.len)

# `move` adds a constant.
function shifted_range(move, r::AbstractRange)
    start = move(first(r))
    r isa LinRange && return LinRange(start, move(last(r)), length(r))
    r isa StepRangeLen && (start isa AbstractFloat || !(r isa TwiceRange)) &&
        return StepRangeLen{typeof(start)}(move(r.ref), r.step, r.len, r.offset)
    if r isa OrdinalRange && start isa Union{Integer,Rational}
        return r isa AbstractUnitRange ? (start:move(last(r))) : (start:step(r):move(last(r)))
    end
    return range_stepping(start, step(r), length(r))
end

# `scale` multiplies or divides by a constant.
function scaled_range(scale, r::AbstractRange)
    start = scale(first(r))
    r isa LinRange && return LinRange(start, scale(last(r)), length(r))
    if r isa StepRangeLen && (start isa Float64 || !(r isa TwiceRange))
        return StepRangeLen{typeof(start)}(scale(r.ref), scaled_step(scale(r.step), r.len, r.offset), r.len, r.offset)
    end
    by = scale(step(r))
    return is_binary_float(start) ? range_stepping(start, by, length(r)) : StepRangeLen(start, by, length(r))
end

const NumberRange = AbstractRange{<:Number}

broadcasted(::typeof(+), r::NumberRange) = r
broadcasted(::typeof(-), r::NumberRange) = -r
broadcasted(::typeof(+), r::AbstractRange{<:Union{Number,AbstractChar}}, x::Number) = shifted_range(y -> y + x, r)
broadcasted(::typeof(+), x::Number, r::AbstractRange{<:Union{Number,AbstractChar}}) = shifted_range(y -> x + y, r)
broadcasted(::typeof(-), r::AbstractRange{<:Union{Number,AbstractChar}}, x::Number) = shifted_range(y -> y - x, r)
broadcasted(::typeof(-), x::Number, r::NumberRange) = subtracted_range(x, r)
broadcasted(::typeof(*), r::NumberRange, x::Number) = scaled_range(y -> y * x, r)
broadcasted(::typeof(*), x::Number, r::NumberRange) = scaled_range(y -> x * y, r)
broadcasted(::typeof(/), r::NumberRange, x::Number) = scaled_range(y -> y / x, r)
broadcasted(::typeof(\), x::Number, r::NumberRange) = scaled_range(y -> y / x, r)
broadcasted(::typeof(+), r::NumberRange, s::NumberRange) = r + s
broadcasted(::typeof(-), r::NumberRange, s::NumberRange) = r - s

# Unsigned elements cannot be negated first.
function subtracted_range(x, r)
    r isa OrdinalRange || return shifted_range(y -> x + y, -r)
    by = negated_step(r)
    return x isa Integer ? (x-first(r):by:x-last(r)) : range_stepping(x - first(r), by, length(r))
end

+(r::NumberRange, s::NumberRange) = combined_ranges(+, r, s)
-(r::NumberRange, s::NumberRange) = combined_ranges(-, r, s)

function combined_ranges(op, r, s)
    len = length(r)
    len == length(s) ||
        throw(DimensionMismatch("argument dimensions must match: length of r1 is $len, length of r2 is $(length(s))"))
    (r isa LinRange || s isa LinRange) && return LinRange(op(first(r), first(s)), op(last(r), last(s)), len)
    start = op(first(r), first(s))
    start isa Float64 || return StepRangeLen(start, op(step(r), step(s)), len)
    a, b = twice_range(r), twice_range(s)
    offset = nearest_index((a.offset + b.offset) / 2, len)
    ref = op(precise_element(a, offset), precise_element(b, offset))
    return StepRangeLen(ref, scaled_step(op(a.step, b.step), len, offset), len, offset)
end

twice_range(r) = r isa TwiceRange ? r : float_range_by(Float64(first(r)), Float64(step(r)), length(r))

float(r::AbstractRange{<:Real}) = eltype(r) <: AbstractFloat ? r : range_stepping(float(first(r)), float(step(r)), length(r))

function map(::Type{T}, r::AbstractRange{<:Real}) where {T<:Real}
    T <: AbstractFloat && return r isa LinRange ? LinRange{T}(r) : range_stepping(T(first(r)), T(step(r)), length(r))
    r isa OrdinalRange || return collect(T, r)
    return r isa AbstractUnitRange ? (T(first(r)):T(last(r))) : (T(first(r)):T(step(r)):T(last(r)))
end

# Ranges of different kinds meet in the most general one, as in [1:2, 1:2:5].

promote_rule(::Type{UnitRange{T}}, ::Type{<:AbstractUnitRange{S}}) where {T,S} = UnitRange{promote_type(T, S)}
promote_rule(::Type{OneTo{T}}, ::Type{OneTo{S}}) where {T,S} = OneTo{promote_type(T, S)}
promote_rule(::Type{StepRange{T,D}}, ::Type{<:OrdinalRange{S,E}}) where {T,D,S,E} =
    StepRange{promote_type(T, S),promote_type(D, E)}
promote_rule(R::Type{<:TwiceRange{Float64}}, ::Type{<:OrdinalRange{<:Integer}}) = R
promote_rule(::Type{LinRange{T,L}}, ::Type{<:AbstractRange{S}}) where {T,L,S} = LinRange{promote_type(T, S),L}
