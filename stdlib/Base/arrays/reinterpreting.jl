# Reading the bytes of values, and of arrays of them, as another type.

export reinterpret

# Values are taken apart by their fields, least significant byte first, so nothing here depends on how they are stored.

word_type(::Type{T}) where {T} = sizeof(T) == 1 ? UInt8 : sizeof(T) == 2 ? UInt16 : sizeof(T) <= 4 ? UInt32 : UInt64

# The bits of a primitive value as an unsigned number, and back.
to_word(x) = x isa Union{Float32,Float64} ? bitcast(word_type(typeof(x)), x) : cast(word_type(typeof(x)), x)
from_word(::Type{T}, word) where {T} = T <: Union{Float32,Float64} ? bitcast(T, word) : cast(T, word)

function packed_bytes(x)
    isprimitivetype(typeof(x)) || return fold_tuple((done, part) -> (done..., packed_bytes(part)...), (), ntuple(i -> getfield(x, i), nfields(x)))
    word = to_word(x)
    return ntuple(k -> (word >> 8(k - 1)) % UInt8, sizeof(typeof(x)))
end

# A value made from the first of `bytes`, and the bytes that are left.
function unpack_bytes(::Type{T}, bytes::Tuple) where {T}
    if isprimitivetype(T)
        word = fold_tuple((high, byte) -> high << 8 | byte, zero(word_type(T)), reverse(ntuple(k -> bytes[k], sizeof(T))))
        return from_word(T, word), drop_elements(bytes, sizeof(T))
    end
    fields, unused = fold_tuple(((), bytes), ntuple(i -> fieldtype(T, i), fieldcount(T))) do (done, remaining), F
        value, others = unpack_bytes(F, remaining)
        ((done..., value), others)
    end
    return from_fields(T, fields), unused
end

from_fields(::Type{T}, fields::Tuple) where {T} = T <: Tuple ? fields : T <: NamedTuple ? T(fields) : new_struct(T, fields...)

packed_size(::Type{T}) where {T} = isprimitivetype(T) ? sizeof(T) : +(0, ntuple(i -> packed_size(fieldtype(T, i)), fieldcount(T))...)

# In an array, fields lie at their offsets. The bytes between them are padding, which holds nothing.

# `leaves(i)` gives something for each byte of field i, and `filler` stands for the padding.
function laid_out(leaves, ::Type{T}, filler) where {T}
    fill_up = (done, count) -> (done..., ntuple(_ -> filler, count - nfields(done))...)
    fields = ntuple(i -> (Val(Int(fieldoffset(T, i))), leaves(i)), fieldcount(T))
    used = fold_tuple((done, field) -> (fill_up(done, unwrap_val(field[1]))..., field[2]...), (), fields)
    return (used..., ntuple(_ -> filler, sizeof(T) - nfields(used))...)
end

has_padding(::Type{T}) where {T} = packed_size(T) != sizeof(T)
padded_bytes(x) = has_padding(typeof(x)) ? laid_out(i -> padded_bytes(getfield(x, i)), typeof(x), 0x00) : packed_bytes(x)
data_mask(::Type{T}) where {T} = has_padding(T) ? laid_out(i -> data_mask(fieldtype(T, i)), T, false) : ntuple(_ -> true, sizeof(T))

function from_padded_bytes(::Type{T}, bytes::Tuple) where {T}
    has_padding(T) || return unpack_bytes(T, bytes)[1]
    field = i -> from_padded_bytes(fieldtype(T, i), ntuple(k -> bytes[Int(fieldoffset(T, i))+k], sizeof(fieldtype(T, i))))
    return from_fields(T, ntuple(field, fieldcount(T)))
end

struct PaddingError <: Exception
    made::String
    source::String
end

showerror(io::IO, e::PaddingError) = print(io, "Padding of type ", e.made, " is not compatible with type ", e.source, ".")

# No byte of a `T` may come from the padding of an `S`.
function check_padding(::Type{T}, ::Type{S}, names::Type...) where {T,S}
    has_padding(S) || return
    needed, given = data_mask(T), data_mask(S)
    is_covered = all(k -> !needed[mod1(k, sizeof(T))] || given[mod1(k, sizeof(S))], 1:lcm(sizeof(T), sizeof(S)))
    return is_covered ? nothing : throw(PaddingError(map(string, names)...))
end

function reinterpret(::Type{T}, x) where {T}
    isbitstype(T) || throw_invalid("Target type for `reinterpret` must be isbits")
    isbitstype(typeof(x)) || throw_invalid("Source type for `reinterpret` must be isbits")
    packed_size(T) == packed_size(typeof(x)) || throw_invalid("Packed sizes of types $T and $(typeof(x)) do not match")
    isprimitivetype(T) && isprimitivetype(typeof(x)) && return from_word(T, to_word(x))
    return unpack_bytes(T, packed_bytes(x))[1]
end

struct ReinterpretArray{T,N,S,A<:AbstractArray,IsReshaped} <: AbstractArray{T,N}
    parent::A
end

function check_reinterpretable(::Type{T}, ::Type{S}) where {T,S}
    isbitstype(T) && isbitstype(S) ||
        throw_invalid("cannot reinterpret `$S` as `$T`, type `$(isbitstype(T) ? S : T)` is not a bits type")
    return
end

function reinterpret(::Type{T}, a::AbstractArray{S,N}) where {T,S,N}
    T === S && return a
    a isa ReinterpretArray{S,N,<:Any,<:Any,false} && return reinterpret(T, a.parent)
    check_reinterpretable(T, S)
    require_one_based_indexing(a)
    rem(size(a, 1) * sizeof(S), sizeof(T)) == 0 && (N > 0 || sizeof(T) == sizeof(S)) ||
        throw_invalid("cannot reinterpret an `$S` array to `$T` whose first dimension has size `$(size(a, 1))`.")
    return ReinterpretArray{T,N,S,typeof(a),false}(a)
end

# A first dimension appears where the elements shrink, and disappears where they grow.
function reinterpret(::typeof(reshape), ::Type{T}, a::AbstractArray{S,N}) where {T,S,N}
    T === S && return a
    check_reinterpretable(T, S)
    require_one_based_indexing(a)
    (sizeof(T) <= sizeof(S) ? rem(sizeof(S), sizeof(T)) == 0 : size(a, 1) * sizeof(S) == sizeof(T)) ||
        throw_invalid("`reinterpret(reshape, $T, a)` where `eltype(a)` is $S requires that the sizes divide evenly")
    return ReinterpretArray{T,sizeof(T) < sizeof(S) ? N + 1 : sizeof(T) > sizeof(S) ? N - 1 : N,S,typeof(a),true}(a)
end

IndexStyle(::Type{<:ReinterpretArray}) = IndexLinear()
parent(a::ReinterpretArray) = a.parent
unaliascopy(a::ReinterpretArray) = typeof(a)(unaliascopy(a.parent))

function size(a::ReinterpretArray{T,N,S}) where {T,N,S}
    dims = size(a.parent)
    sizeof(T) == sizeof(S) && return dims
    N == nfields(dims) && return (div(dims[1] * sizeof(S), sizeof(T)), tail(dims)...)
    return N > nfields(dims) ? (div(sizeof(S), sizeof(T)), dims...) : tail(dims)
end

@inline function getindex(a::ReinterpretArray{T,N,S}, i::Int) where {T,N,S}
    @boundscheck checkbounds(a, i)
    check_padding(T, S, T, S)
    sizeof(T) == sizeof(S) && !has_padding(T) && !has_padding(S) && return reinterpret(T, a.parent[i])
    bytes = ntuple(sizeof(T)) do k
        element, byte = divrem((i - 1) * sizeof(T) + k - 1, sizeof(S))
        padded_bytes(a.parent[element+1])[byte+1]
    end
    return from_padded_bytes(T, bytes)
end

@inline function setindex!(a::ReinterpretArray{T,N,S}, x, i::Int) where {T,N,S}
    @boundscheck checkbounds(a, i)
    check_padding(S, T, T, S)
    bytes = padded_bytes(convert_to(T, x))
    start = (i - 1) * sizeof(T)
    for element in div(start, sizeof(S)):div(start + sizeof(T) - 1, sizeof(S))
        old = padded_bytes(a.parent[element+1])
        shift = element * sizeof(S) - start
        merged = ntuple(k -> 1 <= k + shift <= nfields(bytes) ? bytes[k+shift] : old[k], nfields(old))
        a.parent[element+1] = from_padded_bytes(S, merged)
    end
    return a
end
