# The integers that fit a machine word, and Bool.

export ~, signed, unsigned

const MachineSigned = Union{Int8,Int16,Int32,Int64}
const MachineUnsigned = Union{UInt8,UInt16,UInt32,UInt64}
const MachineInteger = Union{MachineSigned,MachineUnsigned}
const MachineBits = Union{MachineInteger,Bool}
const BitSigned = Union{MachineSigned,Int128}
const BitUnsigned = Union{MachineUnsigned,UInt128}
const BitInteger = Union{BitSigned,BitUnsigned}

bit_width(::Type{T}) where {T} = mul_int(8, type_property(T, :size))

unsigned(::Type{T}) where {T<:MachineInteger} =
    sizeof(T) == 1 ? UInt8 : sizeof(T) == 2 ? UInt16 : sizeof(T) == 4 ? UInt32 : UInt64
signed(::Type{T}) where {T<:MachineInteger} =
    sizeof(T) == 1 ? Int8 : sizeof(T) == 2 ? Int16 : sizeof(T) == 4 ? Int32 : Int64
unsigned(::Type{Bool}) = UInt
signed(::Type{Bool}) = Int
unsigned(x::MachineInteger) = cast(unsigned(typeof(x)), x)
signed(x::MachineInteger) = cast(signed(typeof(x)), x)
unsigned(x::Number) = convert(Unsigned, x)
signed(x::Number) = convert(Signed, x)

Signed(x::BitUnsigned) = signed(typeof(x))(x)
Unsigned(x::BitSigned) = unsigned(typeof(x))(x)
Signed(x::Union{AbstractFloat,Bool}) = Int(x)
Unsigned(x::Union{AbstractFloat,Bool}) = UInt(x)
Integer(x::AbstractFloat) = Int(x)

widen(::Type{T}) where {T<:MachineSigned} = T === Int8 ? Int16 : T === Int16 ? Int32 : T === Int32 ? Int64 : Int128
widen(::Type{T}) where {T<:MachineUnsigned} = unsigned(widen(signed(T)))

typemin(::Type{Bool}) = false
typemax(::Type{Bool}) = true
typemin(::Type{T}) where {T<:MachineSigned} = shl_int(cast(T, 1), bit_width(T) - 1)
typemin(::Type{T}) where {T<:MachineUnsigned} = cast(T, 0)
typemax(::Type{T}) where {T<:MachineInteger} = not_int(typemin(T))
zero(::Type{T}) where {T<:MachineBits} = cast(T, 0)
one(::Type{T}) where {T<:MachineBits} = cast(T, 1)

# The wider type wins, and at equal width the unsigned one.
function promote_rule(::Type{T}, ::Type{S}) where {T<:BitInteger,S<:BitInteger}
    return sizeof(T) > sizeof(S) || (sizeof(T) == sizeof(S) && T <: Unsigned) ? T : S
end
promote_rule(::Type{Bool}, ::Type{T}) where {T<:Number} = T

function (::Type{T})(x::MachineInteger) where {T<:MachineInteger}
    always_fits = sizeof(T) > sizeof(x) ? T <: Signed || x isa Unsigned : x isa T
    converted = cast(T, x)
    always_fits || converted == x || throw_inexact(sizeof(T) < sizeof(x) ? :trunc : :convert, T, x)
    return converted
end
(::Type{T})(x::Bool) where {T<:MachineInteger} = cast(T, x)
Bool(x::Real) = x == 0 ? false : x == 1 ? true : throw_inexact(:Bool, Bool, x)
rem(x::MachineBits, ::Type{T}) where {T<:MachineBits} = cast(T, x)

-(x::T) where {T<:MachineInteger} = sub_int(cast(T, 0), x)
+(x::T, y::T) where {T<:MachineInteger} = add_int(x, y)
-(x::T, y::T) where {T<:MachineInteger} = sub_int(x, y)
*(x::T, y::T) where {T<:MachineInteger} = mul_int(x, y)
/(x::Union{BitInteger,Bool}, y::Union{BitInteger,Bool}) = float(x) / float(y)
~(x::MachineBits) = not_int(x)
(&)(x::T, y::T) where {T<:MachineBits} = and_int(x, y)
|(x::T, y::T) where {T<:MachineBits} = or_int(x, y)
xor(x::T, y::T) where {T<:MachineBits} = xor_int(x, y)

# Integers of different types wrap into their common type, where `promote` would refuse a negative one.
function wrapped(op, x::T, y::S) where {T,S}
    R = promote_pair(T, S)
    return op(x % R, y % R)
end
+(x::BitInteger, y::BitInteger) = wrapped(+, x, y)
-(x::BitInteger, y::BitInteger) = wrapped(-, x, y)
*(x::BitInteger, y::BitInteger) = wrapped(*, x, y)
(&)(x::Union{BitInteger,Bool}, y::Union{BitInteger,Bool}) = wrapped(&, x, y)
|(x::Union{BitInteger,Bool}, y::Union{BitInteger,Bool}) = wrapped(|, x, y)
xor(x::Union{BitInteger,Bool}, y::Union{BitInteger,Bool}) = wrapped(xor, x, y)

==(x::T, y::T) where {T<:MachineBits} = eq_int(x, y)
!=(x::T, y::T) where {T<:MachineBits} = not_int(eq_int(x, y))
<(x::T, y::T) where {T<:MachineBits} = lt_int(x, y)
<=(x::T, y::T) where {T<:MachineBits} = le_int(x, y)
>(x::T, y::T) where {T<:MachineBits} = lt_int(y, x)
>=(x::T, y::T) where {T<:MachineBits} = le_int(y, x)

is_negative(x::MachineSigned) = lt_int(x, cast(typeof(x), 0))
is_negative(::Union{MachineUnsigned,Bool}) = false
is_negative(x::Real) = x < 0
signbit(x::Integer) = is_negative(x)

# Integers of the same sign compare alike as 64 unsigned bits.
==(x::MachineBits, y::MachineBits) = (is_negative(x) == is_negative(y)) & (cast(UInt64, x) == cast(UInt64, y))
<(x::MachineBits, y::MachineBits) = is_negative(x) == is_negative(y) ? cast(UInt64, x) < cast(UInt64, y) : is_negative(x)
<=(x::MachineBits, y::MachineBits) = !(y < x)

function div(x::T, y::T) where {T<:MachineInteger}
    (y == zero(T) || (T <: Signed && y == -one(T) && x == typemin(T))) && throw_divide_error()
    return div_int(x, y)
end

function rem(x::T, y::T) where {T<:MachineInteger}
    y == zero(T) && throw_divide_error()
    return rem_int(x, y)
end

function mod(x::T, y::T) where {T<:MachineInteger}
    r = rem(x, y)
    return (is_negative(y) ? r > zero(T) : is_negative(r)) ? r + y : r
end

fld(x::T, y::T) where {T<:MachineInteger} = div(x, y) - cast(T, (rem(x, y) != zero(T)) & is_negative(xor(x, y)))
cld(x::T, y::T) where {T<:MachineInteger} = div(x, y) + cast(T, (rem(x, y) != zero(T)) & !is_negative(xor(x, y)))

iseven(x::MachineInteger) = not_int(cast(Bool, x))
isodd(x::MachineInteger) = cast(Bool, x)
abs(x::MachineInteger) = is_negative(x) ? -x : x

!(x::Bool) = not_int(x)
+(x::Bool) = Int(x)
-(x::Bool) = -Int(x)
+(x::Bool, y::Bool) = Int(x) + Int(y)
-(x::Bool, y::Bool) = Int(x) - Int(y)
*(x::Bool, y::Bool) = x & y
^(x::Bool, y::Bool) = x | !y
div(x::Bool, y::Bool) = y ? x : throw_divide_error()
rem(x::Bool, y::Bool) = y ? false : throw_divide_error()
mod(x::Bool, y::Bool) = rem(x, y)
fld(x::Bool, y::Bool) = div(x, y)
cld(x::Bool, y::Bool) = div(x, y)
abs(x::Bool) = x
