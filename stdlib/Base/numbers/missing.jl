# `missing`, which stands for a value that exists and is not known.

export Missing, missing, ismissing, coalesce, skipmissing, nonmissingtype, MissingException

struct Missing end
const missing = Missing()

struct MissingException <: Exception
    msg::AbstractString
end

showerror(io::IO, e::MissingException) = print(io, "MissingException: ", e.msg)
show(io::IO, ::Missing) = print(io, "missing")

ismissing(x) = x === missing
nonmissingtype(T::Type) = without_member(T, Missing)

coalesce() = missing
coalesce(x, rest...) = x === missing ? coalesce(rest...) : x

==(::Missing, ::Missing) = missing
==(::Missing, ::Any) = missing
==(::Any, ::Missing) = missing
<(::Missing, ::Missing) = missing
<(::Missing, ::Any) = missing
<(::Any, ::Missing) = missing
min(::Missing, ::Missing) = missing
min(::Missing, ::Any) = missing
min(::Any, ::Missing) = missing
max(::Missing, ::Missing) = missing
max(::Missing, ::Any) = missing
max(::Any, ::Missing) = missing
isapprox(::Missing, ::Missing; keywords...) = missing
isapprox(::Missing, ::Any; keywords...) = missing
isapprox(::Any, ::Missing; keywords...) = missing

# `isequal` and `isless` always answer, and sort `missing` last.
isequal(::Missing, ::Missing) = true
isequal(::Missing, ::Any) = false
isequal(::Any, ::Missing) = false
isless(::Missing, ::Missing) = false
isless(::Missing, ::Any) = false
isless(::Any, ::Missing) = true
hash(::Missing, h::UInt) = hash(0x6d697373696e67, h)

# The result is known when it would be the same for both truth values.
(&)(::Missing, x::Union{Missing,Integer}) = x === false ? false : missing
(&)(x::Integer, ::Missing) = missing & x
|(::Missing, x::Union{Missing,Integer}) = x === true ? true : missing
|(x::Integer, ::Missing) = missing | x
xor(::Missing, ::Union{Missing,Integer}) = missing
xor(::Integer, ::Missing) = missing

+(::Missing, ::Union{Missing,Number}) = missing
+(::Number, ::Missing) = missing
-(::Missing, ::Union{Missing,Number}) = missing
-(::Number, ::Missing) = missing
*(::Missing, ::Union{Missing,Number}) = missing
*(::Number, ::Missing) = missing
/(::Missing, ::Union{Missing,Number}) = missing
/(::Number, ::Missing) = missing
^(::Missing, ::Union{Missing,Number}) = missing
^(::Number, ::Missing) = missing
div(::Missing, ::Union{Missing,Number}) = missing
div(::Number, ::Missing) = missing
rem(::Missing, ::Union{Missing,Number}) = missing
rem(::Number, ::Missing) = missing
mod(::Missing, ::Union{Missing,Number}) = missing
mod(::Number, ::Missing) = missing
fld(::Missing, ::Union{Missing,Number}) = missing
fld(::Number, ::Missing) = missing
cld(::Missing, ::Union{Missing,Number}) = missing
cld(::Number, ::Missing) = missing
*(::Missing, ::Union{AbstractString,AbstractChar}) = missing
*(::Union{AbstractString,AbstractChar}, ::Missing) = missing
clamp(::Missing, low, high) = missing

!(::Missing) = missing
~(::Missing) = missing
+(::Missing) = missing
-(::Missing) = missing
*(::Missing) = missing
inv(::Missing) = missing
abs(::Missing) = missing
abs2(::Missing) = missing
sign(::Missing) = missing
signbit(::Missing) = missing
real(::Missing) = missing
imag(::Missing) = missing
conj(::Missing) = missing
float(::Missing) = missing
complex(::Missing) = missing
zero(::Missing) = missing
one(::Missing) = missing
oneunit(::Missing) = missing
iszero(::Missing) = missing
isone(::Missing) = missing
isinteger(::Missing) = missing
isreal(::Missing) = missing
iseven(::Missing) = missing
isodd(::Missing) = missing
ispow2(::Missing) = missing
isfinite(::Missing) = missing
isinf(::Missing) = missing
isnan(::Missing) = missing

zero(::Type{Missing}) = missing
one(::Type{Missing}) = missing
zero(::Type{T}) where {Missing<:T<:Union{Missing,Number}} = zero(nonmissingtype(T))
one(::Type{T}) where {Missing<:T<:Union{Missing,Number}} = one(nonmissingtype(T))
float(::Type{T}) where {Missing<:T<:Union{Missing,Number}} = T === Missing ? T : Union{Missing,float(nonmissingtype(T))}

round(::Missing, ::RoundingMode; digits=nothing, sigdigits=nothing, base=nothing) = missing

function round(::Type{T}, ::Missing, ::RoundingMode) where {T}
    Missing <: T && return missing
    throw(MissingException("cannot convert a missing value to type $T: use Union{$T, Missing} instead"))
end

# Keeps the indices of the collection that it wraps.
struct SkipMissing{T}
    x::T
end

skipmissing(itr) = SkipMissing(itr)

IteratorSize(::Type{<:SkipMissing}) = SizeUnknown()
IteratorEltype(::Type{SkipMissing{T}}) where {T} = IteratorEltype(T)
eltype(::Type{SkipMissing{T}}) where {T} = nonmissingtype(eltype(T))
eachindex(itr::SkipMissing) = Iterators.filter(i -> itr.x[i] !== missing, eachindex(itr.x))
keys(itr::SkipMissing) = Iterators.filter(i -> itr.x[i] !== missing, keys(itr.x))
filter(keep, itr::SkipMissing{<:AbstractArray}) = filter(keep, collect(itr))
show(io::IO, itr::SkipMissing) = (print(io, "skipmissing("); show(io, itr.x); print(io, ")"))

@inline function iterate(itr::SkipMissing, state...)
    next = iterate(itr.x, state...)
    while next !== nothing
        value, following = next
        value === missing || return (value, following)
        next = iterate(itr.x, following)
    end
    return nothing
end

function getindex(itr::SkipMissing, indices...)
    value = itr.x[indices...]
    value === missing && throw(MissingException("the value at index $indices is missing"))
    return value
end
