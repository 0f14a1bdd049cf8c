# Tuples. One whose length is known is handled element by element, each with its own type. One whose length is known only
# at run time (`is_variadic`) lies on the heap and is handled by a loop.

export ntuple

length(t::Tuple) = nfields(t)
firstindex(::Tuple) = 1
lastindex(t::Tuple) = nfields(t)
size(t::Tuple) = (nfields(t),)
isempty(t::Tuple) = eq_int(nfields(t), 0)
getindex(t::Tuple, i::Int) = getfield(t, i)
getindex(t::Tuple, i::Integer) = getfield(t, Int(i))
getindex(t::Tuple, r::AbstractVector{<:Integer}) = ntuple(i -> t[r[i]], length(r))
getindex(t::Tuple, ::Colon) = t
@inline getindex(t::Tuple, r::UnitRange{Int}) = ntuple(i -> getfield(t, r.start + i - 1), r.stop - r.start + 1)
get(t::Tuple, i::Integer, default) = 1 <= i <= nfields(t) ? t[i] : default
get(default::Callable, t::Tuple, i::Integer) = 1 <= i <= nfields(t) ? t[i] : default()
size(t::Tuple, d::Integer) = d == 1 ? nfields(t) : throw_invalid("invalid tuple dimension $d")
eachindex(t::Tuple) = OneTo(nfields(t))
eachindex(t::Tuple, others::Tuple...) = OneTo(fold_tuple((n, other) -> max(n, nfields(other)), nfields(t), others))
keytype(::Union{Tuple,Type{<:Tuple}}) = Int
valtype(t::Union{Tuple,Type{<:Tuple}}) = eltype(t)
prevind(::Tuple, i::Integer) = Int(i) - 1
nextind(::Tuple, i::Integer) = Int(i) + 1
empty(::Tuple) = ()
first(t::Tuple) = isempty(t) ? throw_invalid("tuple must be non-empty") : getfield(t, 1)
last(t::Tuple) = getfield(t, nfields(t))
keys(t::Tuple) = OneTo(nfields(t))
only(t::Tuple) =
    nfields(t) == 1 ? t[1] : throw_invalid("Tuple contains $(nfields(t)) elements, must contain exactly 1 element")
indexed_iterate(t::Tuple, i::Int) = (getfield(t, i), nothing)
indexed_iterate(t::Tuple, i::Int, _) = (getfield(t, i), add_int(i, 1))
@inline iterate(t::Tuple, i::Int=1) = 1 <= i <= nfields(t) ? (getfield(t, i), i + 1) : nothing

function getindex(t::Tuple, mask::AbstractVector{Bool})
    length(mask) == nfields(t) || throw_bounds_error(t, (mask,))
    return t[[i for i in eachindex(t) if mask[i]]]
end

@inline function setindex(t::Tuple, value, position::Integer)
    1 <= position <= nfields(t) || throw_bounds_error(t, position)
    return ntuple(i -> i == position ? value : getfield(t, i), nfields(t))
end

eltype(::Type{T}) where {T<:Tuple} =
    fold_tuple((E, P) -> promote_typejoin(E, parameter_type(P)), Bottom, type_property(T, :parameters))
eltype(t::Tuple) =
    is_variadic(t) ? fold_tuple((E, x) -> promote_typejoin(E, typeof(x)), Bottom, t) : eltype(typeof(t))
parameter_type(P) = P isa Type ? P : type_property(P, :parts)[1]

function variadic_tuple(f, n::Int)
    t = allocate_tuple(f, n)
    for i in 1:n
        buffer_store!(t, buffer_start(t), i - 1, f(i))
    end
    return t
end

@inline function ntuple(f, n::Integer)
    n >= 0 || throw_invalid("tuple length should be ≥ 0")
    return is_constant(n) && n <= 64 ? unrolled(f, Int(n)) : variadic_tuple(f, Int(n))
end
@inline ntuple(f, ::Val{N}) where {N} = ntuple(f, N)

@inline drop_elements(t::Tuple, n::Int) = ntuple(i -> getfield(t, i + n), nfields(t) - n)
tail(t::Tuple) = isempty(t) ? throw_invalid("Cannot call tail on an empty tuple.") : drop_elements(t, 1)
front(t::Tuple) =
    isempty(t) ? throw_invalid("Cannot call front on an empty tuple.") : ntuple(i -> getfield(t, i), nfields(t) - 1)
rest(t::Tuple, i::Int=1) = drop_elements(t, i - 1)
rest(t::Tuple, ::Nothing) = drop_elements(t, 1)
reverse(t::Tuple) = ntuple(i -> getfield(t, nfields(t) + 1 - i), nfields(t))

@inline map(f, t::Tuple) = is_variadic(t) ? variadic_tuple(i -> f(getfield(t, i)), nfields(t)) : map_fields(f, t)
@inline map(f, t::Tuple, s::Tuple) = ntuple(i -> f(getfield(t, i), getfield(s, i)), min(nfields(t), nfields(s)))
@inline map(f, t::Tuple, s::Tuple, others::Tuple...) =
    map((pair, rest...) -> f(pair..., rest...), map(tuple, t, s), others...)

# How many elements are kept is rarely known before run time.
filter(keep, t::Tuple) = splat_values(Filter(keep, t))

@inline function foreach(f, t::Tuple)
    if is_variadic(t)
        for i in 1:nfields(t)
            f(getfield(t, i))
        end
    else
        map_fields(f, t)
    end
    return nothing
end

@inline function fold_tuple(op, accumulator, t::Tuple)
    is_variadic(t) || return fold_fields(op, accumulator, t)
    for i in 1:nfields(t)
        accumulator = op(accumulator, getfield(t, i))
    end
    return accumulator
end

all_true(flags::Tuple) = fold_tuple(&, true, flags)

==(t::Tuple, s::Tuple) = nfields(t) == nfields(s) && all_true(map(==, t, s))
isequal(t::Tuple, s::Tuple) = nfields(t) == nfields(s) && all_true(map(isequal, t, s))

function isless(t::Tuple, s::Tuple)
    (isempty(t) || isempty(s)) && return !isempty(s)
    return isless(t[1], s[1]) || (isequal(t[1], s[1]) && isless(tail(t), tail(s)))
end

function <(t::Tuple, s::Tuple)
    (isempty(t) || isempty(s)) && return !isempty(s)
    is_tied = t[1] == s[1]
    return !(is_tied isa Bool) ? is_tied : is_tied ? tail(t) < tail(s) : t[1] < s[1]
end

function convert(::Type{T}, t::Tuple) where {T<:Tuple}
    t isa T && return t
    T isa DataType || throw_method_error(convert, (T, t), false, "")
    parameters = type_property(T, :parameters)
    count = nfields(parameters)
    is_open = count > 0 && !(last(parameters) isa Type)
    (is_open ? nfields(t) >= count - 1 : nfields(t) == count) || throw_method_error(convert, (T, t), false, "")
    return ntuple(i -> convert(parameter_type(parameters[min(i, count)]), getfield(t, i)), is_open ? nfields(t) : count)
end

function (::Type{T})(values) where {T<:Tuple}
    is_fixed = T isa DataType && all_true(map(P -> P isa Type, type_property(T, :parameters)))
    (is_fixed && !(values isa Tuple)) || return convert(T, splat_values(values))
    count = nfields(type_property(T, :parameters))
    leading = splat_values(Iterators.take(values, count))
    nfields(leading) == count || throw_invalid("too few elements for tuple type $T")
    return convert(T, ntuple(i -> leading[i], count))
end

# What the compiler calls for `f(values...)`.

splat_values(t::Tuple) = t
splat_values(x::Number) = (x,)
splat_values(p::Pair) = (p.first, p.second)
splat_values(v::AbstractVector) = variadic_tuple(i -> v[i], length(v))

splat_values(values) = gather_values(values)

# The values keep their own types, so no array can hold them on the way.
function gather_values(values)
    t = allocate_tuple(_ -> any_element(values), 8)
    count = 0
    for x in values
        if count == nfields(t)
            larger = allocate_tuple(_ -> any_element(values), 2count)
            buffer_copy!(larger, buffer_start(larger), t, buffer_start(t), cast(UInt32, count) * buffer_stride(t))
            t = larger
        end
        buffer_store!(t, buffer_start(t), count, x)
        count += 1
    end
    filled = t
    return variadic_tuple(i -> getfield(filled, i), count)
end

variadic_copy(@nospecialize(t)) = variadic_tuple(i -> getfield(t, i), nfields(t))
concat_tuples(t, s) =
    variadic_tuple(i -> i <= nfields(t) ? getfield(t, i) : getfield(s, i - nfields(t)), nfields(t) + nfields(s))
all_instances(t, T) = fold_tuple((holds, x) -> holds & (x isa T), true, t)
restrict_tuple(t, ::Type{T}) where {T} = variadic_tuple(i -> getfield(t, i)::T, nfields(t))
