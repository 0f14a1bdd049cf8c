# The types and functions of Core that every program sees, and the smallest generic functions around them.

export Any, Tuple, NamedTuple, Type, DataType, Union, UnionAll, TypeVar, Vararg, Function, Module, Nothing, Symbol,
    Number, Real, Integer, Signed, Unsigned, AbstractFloat, AbstractChar, AbstractString, Bool, Char, String,
    Int8, Int16, Int32, Int64, UInt8, UInt16, UInt32, UInt64, Float32, Float64
export ===, <:, isa, typeof, typeassert, throw, tuple, getfield, setfield!, fieldtype, nfields, isdefined
export nothing, Int, UInt, NTuple, Val, ≡, !==, ≢, >:, convert, oftype, identity, ifelse, isnothing, getproperty,
    setproperty!, getglobal, setglobal!, GC, Sys, Enum, instances

const nothing = new_struct(Nothing)
const Int = Int64
const UInt = UInt64
const NTuple{N,T} = Tuple{Vararg{T,N}}
const ≡ = (===)
const ≢ = (!==)
const (>:) = supertype_of
const Enum = Enums.Enum

function instances end

struct Val{x} end
Val(x) = Val{x}()

Nothing() = nothing

!==(a, b) = not_int(a === b)
function supertype_of(a, b)
    return b <: a
end
identity(x) = x
isnothing(x) = x === nothing
ifelse(condition::Bool, a, b) = condition ? a : b

getproperty(x, name::Symbol) = getfield(x, name)
getproperty(x::Tuple, index::Int) = getfield(x, index)
setproperty!(x, name::Symbol, value) = assign_field!(x, name, value)
getglobal(m::Module, name::Symbol) = getfield(m, name)
setglobal!(m::Module, name::Symbol, value) = setfield!(m, name, value)

argtail(_, rest...) = rest

convert(::Type{T}, @nospecialize(x)) where {T} = x isa T ? x : convert_other(T, x)
oftype(x, y) = convert(typeof(x), y)

# A value goes into Union{T, Nothing} or Union{T, Missing} as a T.
function convert_other(::Type{T}, @nospecialize(x)) where {T}
    T isa Union && (Nothing <: T || Missing <: T) && return convert(without_member(T, Absent), x)
    throw_method_error(convert, (T, x), false, "")
end

# What `===` calls for the values that are not compared by their bits or their address.

same_value(a, b) = a === b

# Equal literal symbols are one object. Only one that was made at run time needs its text compared.
function same_symbol(a::Symbol, b::Symbol)
    address_of(a) == address_of(b) && return true
    max(address_of(a), address_of(b)) >= landmark(:heap) && same_bytes(symbol_text(a), symbol_text(b))
end

function same_fields(a, b)
    a isa Tuple || a isa NamedTuple || typeof(a) === typeof(b) || return false
    nfields(a) == nfields(b) && all_true(ntuple(i -> same_field(a, b, i), nfields(a)))
end

same_field(a, b, i) = isdefined(a, i) ? isdefined(b, i) && getfield(a, i) === getfield(b, i) : !isdefined(b, i)
