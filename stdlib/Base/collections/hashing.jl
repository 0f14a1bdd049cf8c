# Hash codes. Values that are `isequal` hash alike. Numbers, characters, strings, symbols and tuples of them get the
# codes that Julia 1.12 gives them, because the order of a Dict follows from these.

export hash, objectid

# Thomas Wang's 64-bit mix.
@inline function hash_uint64(a::UInt64)
    a = add_int(not_int(a), shl_int(a, 21))
    a = mul_int(xor_int(a, shr_int(a, 24)), cast(UInt64, 265))
    a = mul_int(xor_int(a, shr_int(a, 14)), cast(UInt64, 21))
    a = xor_int(a, shr_int(a, 28))
    return add_int(a, shl_int(a, 31))
end

hash_word(word::UInt64, h::UInt) = sub_int(hash_uint64(word), mul_int(cast(UInt, 3), h))

hash(x) = hash(x, cast(UInt, 0))
hash(x, h::UInt) = hash_uint64(3h - objectid(x))
hash(s::Symbol) = objectid(s)
hash(x::Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32,UInt64}, h::UInt) = hash_word(cast(UInt64, x), h)
hash(x::Float32, h::UInt) = hash(Float64(x), h)
hash(c::Char, h::UInt) = hash_uint64(xor((cast(UInt64, bitcast(UInt32, c)) + 0xd4d64234) << 32, h))
hash(c::AbstractChar, h::UInt) = hash(Char(c), h)
hash(s::DenseString, h::UInt) = hash_bytes(byte_owner(s), byte_address(s, 1), ncodeunits(s), h)
hash(s::AbstractString, h::UInt) = hash(String(s), h)
hash(p::Pair, h::UInt) = hash(p.second, hash(p.first, h))
hash(t::Tuple, h::UInt) = fold_tuple((code, x) -> hash(x, code), h + 0x77cfa1eef01bca90, reverse(t))
hash(nt::NamedTuple, h::UInt) = xor(objectid(keys(nt)), hash(values(nt), h))

function hash(x::Float64, h::UInt)
    isnan(x) && return xor(hash_uint64(0x7ff8000000000000), h)
    is_whole = trunc_float(x) == x && x !== -0.0 && -0x1p63 <= x < 0x1p64
    return hash_word(!is_whole ? bitcast(UInt64, x) : x < 0.0 ? cast(UInt64, cast(Int64, x)) : cast(UInt64, x), h)
end

function hash(a::AbstractArray, h::UInt)
    h = hash(map(last, axes(a)), hash(map(first, axes(a)), h + 0x7e2d6fb6448beb77))
    if length(a) < 8192
        for x in a
            h = hash(x, h)
        end
    else
        # A range can be far too long to walk, so a long array is sampled.
        for i in lastindex(a):-(length(a) >> 12):firstindex(a)
            h = hash(a[i], h)
        end
    end
    return h
end

# The hash of a string whose `count` bytes lie at `address` in the buffer `owner`.
function hash_bytes(owner, address::UInt32, count::Int, h::UInt)
    h += 0x71e729fd56419c81
    return murmur3(owner, address, count, cast(UInt32, h)) + h
end

murmur_low(k::UInt64) = rotl_int(k * 0x87c37b91114253d5, 31) * 0x4cf5ad432745937f
murmur_high(k::UInt64) = rotl_int(k * 0x4cf5ad432745937f, 33) * 0x87c37b91114253d5

function murmur_finish(k::UInt64)
    k = xor(k, shr_int(k, 33)) * 0xff51afd7ed558ccd
    k = xor(k, shr_int(k, 33)) * 0xc4ceb9fe1a85ec53
    return xor(k, shr_int(k, 33))
end

# Up to eight bytes as a little-endian word. They are read as the word that ends with them, which stays inside the
# buffer because a header of eight bytes comes before its first element.
function partial_word(owner, address::UInt32, count::Int)
    count > 0 || return cast(UInt64, 0)
    return shr_int(peek_memory(UInt64, owner, address + cast(UInt32, count - 8)), 64 - 8count)
end

# The second half of Austin Appleby's MurmurHash3_x64_128.
function murmur3(owner, address::UInt32, count::Int, seed::UInt32)
    low = high = cast(UInt64, seed)
    left = count
    while left >= 16
        low = 5 * (rotl_int(xor(low, murmur_low(peek_memory(UInt64, owner, address))), 27) + high) + 0x52dce729
        high = 5 * (rotl_int(xor(high, murmur_high(peek_memory(UInt64, owner, address + 0x08))), 31) + low) + 0x38495ab5
        address += 0x10
        left -= 16
    end
    low = xor(xor(low, murmur_low(partial_word(owner, address, min(left, 8)))), cast(UInt64, count))
    high = xor(xor(high, murmur_high(partial_word(owner, address + 0x08, left - 8))), cast(UInt64, count))
    return murmur_finish(low + high) + 2 * murmur_finish(low + 2high)
end

# Values that are `===` have one id. It comes from the address of a mutable object and from the contents of any other.

objectid(s::String) = murmur3(s, buffer_start(s), buffer_length(s), 0xedc3b677)
objectid(T::Type) = objectid(type_property(T, :text))
objectid(m::Module) = objectid(nameof(m))
objectid(t::Union{Tuple,NamedTuple}) = fold_tuple(mix_objectid, cast(UInt, 0), values(t))

function objectid(s::Symbol)
    name = symbol_text(s)
    return hash_uint64(-xor(murmur3(name, buffer_start(name), buffer_length(name), 0xcafe8881), 0xaaaaaaaaaaaaaaaa))
end

function objectid(x)
    ismutable(x) && return hash_uint64(cast(UInt64, address_of(x)))
    T = typeof(x)
    seed = cast(UInt64, type_property(T, :name_hash))
    type_property(T, :is_primitive) && return hash_word(primitive_bits(x), seed)
    nfields(x) == 0 && !isempty(type_property(T, :parameters)) && return hash_word(objectid(T), seed)
    return fold_fields(mix_objectid, seed, unrolled(i -> isdefined(x, i) ? getfield(x, i) : nothing, nfields(x)))
end

mix_objectid(code::UInt, x) = hash_word(objectid(x), code)

primitive_bits(x) = cast(UInt64, x)
primitive_bits(x::Float64) = bitcast(UInt64, x)
primitive_bits(x::Union{Float32,Char}) = cast(UInt64, bitcast(UInt32, x))
