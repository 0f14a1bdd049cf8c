# Finding a common type for values of different types.

export promote, promote_type, promote_rule

promote_rule(::Type, ::Type) = Bottom

promote_type() = Bottom
promote_type(T) = T
promote_type(T, S, rest...) = fold_tuple(promote_pair, promote_pair(T, S), rest)

function promote_pair(::Type{T}, ::Type{S}) where {T,S}
    (T === S || S === Bottom) && return T
    T === Bottom && return S
    (T === Any || S === Any) && return T === Any ? T : S
    Missing <: Union{T,S} && return promote_beside(Missing, T, S)
    Nothing <: Union{T,S} && return promote_beside(Nothing, T, S)
    forward, backward = promote_rule(T, S), promote_rule(S, T)
    return forward === Bottom && backward === Bottom ? promote_typejoin(T, S) : promote_pair(forward, backward)
end

promote_beside(Absent, T, S) = Union{Absent,promote_pair(without_member(T, Absent), without_member(S, Absent))}

promote_typeof(values...) = fold_tuple((T, x) -> promote_pair(T, typeof(x)), Bottom, values)

promote() = ()
promote(x) = (x,)
promote(x::T, y::T) where {T} = (x, y)

function promote(x, y)
    T = promote_pair(typeof(x), typeof(y))
    promoted = (convert(T, x), convert(T, y))
    if typeof(promoted[1]) === typeof(x) && typeof(promoted[2]) === typeof(y)
        error("promotion of types ", typeof(x), " and ", typeof(y), " failed to change any arguments")
    end
    return promoted
end

function promote(x, y, rest...)
    T = promote_typeof(x, y, rest...)
    return map(value -> convert(T, value), (x, y, rest...))
end

# Applies an operator to numbers of different types. Two of one type have nowhere to go.
function promoted(op, x::T, y::S) where {T,S}
    T === S && error(op, " not defined for ", T)
    a, b = promote(x, y)
    return op(a, b)
end
