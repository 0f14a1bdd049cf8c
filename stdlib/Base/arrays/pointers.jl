# Pointers into arrays of numbers and into strings. A pointer holds on to the memory that it was taken from, so it never
# dangles, and an access outside that memory throws.

export Ptr, C_NULL, pointer, unsafe_load, unsafe_store!, unsafe_wrap, unsafe_string, unsafe_read, unsafe_write

struct Ptr{T} <: Ref{T}
    owner::Any    # a Buffer, a String or `nothing`
    address::UInt
    global pointer_into(::Type{T}, @nospecialize(owner), address::Integer) where {T} = new{T}(owner, address % UInt)
end

Ptr{T}(p::Ptr) where {T} = pointer_into(T, p.owner, p.address)
Ptr{T}(address::Union{Int,UInt}=0) where {T} = pointer_into(T, nothing, address)
(::Type{T})(p::Ptr) where {T<:Union{Int,UInt}} = T(p.address)
convert(::Type{Ptr{T}}, x::Union{Ptr,Int,UInt}) where {T} = Ptr{T}(x)
convert(::Type{T}, p::Ptr) where {T<:Union{Int,UInt}} = T(p)
reinterpret(::Type{Ptr{T}}, p::Ptr) where {T} = Ptr{T}(p)

const C_NULL = Ptr{Nothing}(0)

+(p::Ptr{T}, bytes::Integer) where {T} = pointer_into(T, p.owner, p.address + bytes % UInt)
+(bytes::Integer, p::Ptr) = p + bytes
-(p::Ptr, bytes::Integer) = p + -(bytes % UInt)
-(p::Ptr, q::Ptr) = p.address - q.address
==(p::Ptr, q::Ptr) = p.address == q.address
isless(p::Ptr, q::Ptr) = p.address < q.address
hash(p::Ptr, h::UInt) = hash(p.address, h)
show(io::IO, p::Ptr) = print(io, typeof(p), "(", repr(p.address), ")")

# Other elements do not lie in memory as they do in Julia.
function pointer(a::Array{T}, i::Integer=1) where {T}
    T <: Union{MachineBits,MachineFloat} || unsupported("a pointer into an array of anything but machine numbers is not supported by jlwasm")
    return pointer_into(T, a.buffer, address_at(a, Int(i) - 1))
end

pointer(m::GenericMemory, i::Integer=1) = pointer(m.elements, i)
pointer(v::SubArray, i::Integer=1) = pointer(v.parent, LinearIndices(v.parent)[parent_indices(v, (Int(i),))...])
pointer(s::DenseString, i::Integer=1) = pointer_into(UInt8, byte_owner(s), byte_address(s, Int(i)))
pointer(units::CodeUnits, i::Integer=1) = pointer(units.s, i)
cconvert(::Type, x) = x
unsafe_convert(::Type{Ptr{T}}, x) where {T} = Ptr{T}(x isa Ptr ? x : pointer(x))

# How many bytes of the owner lie at and after `p`.
function bytes_after(p::Ptr)
    owner = p.owner
    owner === nothing && return 0
    offset, size = (p.address - buffer_start(owner)) % Int, buffer_length(owner) * Int(buffer_stride(owner))
    return offset < 0 ? 0 : size - offset
end

# Calls `access(owner, address)` if `count` bytes lie there.
@inline function with_memory(access, p::Ptr, count::Integer)
    owner = p.owner
    owner !== nothing && 0 <= count <= bytes_after(p) || throw_invalid("a pointer leads outside the memory that it was taken from")
    return access(owner, p.address % UInt32)
end

function unsafe_load(p::Ptr{T}, i::Integer=1) where {T}
    isbitstype(T) || unsupported("a pointer to anything but plain data is not supported by jlwasm")
    return with_memory(p + (i - 1) * sizeof(T), sizeof(T)) do owner, address
        T <: Union{MachineInteger,MachineFloat} && return peek_memory(T, owner, address)
        from_padded_bytes(T, ntuple(k -> peek_memory(UInt8, owner, address + UInt32(k - 1)), sizeof(T)))
    end
end

function unsafe_store!(p::Ptr{T}, x, i::Integer=1) where {T}
    isbitstype(T) || unsupported("a pointer to anything but plain data is not supported by jlwasm")
    value = convert(T, x)
    with_memory(p + (i - 1) * sizeof(T), sizeof(T)) do owner, address
        T <: Union{MachineInteger,MachineFloat} && return poke_memory!(owner, address, value)
        fold_tuple((at, byte) -> (poke_memory!(owner, at, byte); at + 0x01), address, padded_bytes(value))
    end
    return p
end

function unsafe_copyto!(destination::Ptr{T}, source::Ptr{T}, count::Integer) where {T}
    for i in (destination <= source ? (1:1:Int(count)) : (Int(count):-1:1))
        unsafe_store!(destination, unsafe_load(source, i), i)
    end
    return destination
end

unsafe_string(p::Ptr{<:Union{UInt8,Int8}}, count::Integer) = sprint(unsafe_write, p, count)

# In Julia, a zero byte follows every string.
function unsafe_string(p::Ptr{<:Union{UInt8,Int8}})
    p == C_NULL && throw_invalid("cannot convert NULL to string")
    count = 0
    while !(p.owner isa String && count == bytes_after(p)) && unsafe_load(p, count + 1) != 0
        count += 1
    end
    return unsafe_string(p, count)
end

unsafe_wrap(::Type{Vector{UInt8}}, s::String) = Vector{UInt8}(s)

function unsafe_wrap(::Type{<:Array}, p::Ptr{T}, dims::Union{Integer,Tuple}; own::Bool=false) where {T}
    size = map(Int, (dims...,))
    return with_memory(p, checked_count(size) * sizeof(T)) do owner, address
        owner isa Buffer{T} || throw_invalid("`unsafe_wrap` needs a pointer into an array of the same element type")
        window(owner, address, size)
    end
end

function unsafe_write(io::IO, p::Ptr, count::Integer)
    return sum(i -> write(io, unsafe_load(Ptr{UInt8}(p), i)), 1:Int(count); init=0)
end

unsafe_read(io::IO, p::Ptr, count::Integer) = foreach(i -> unsafe_store!(Ptr{UInt8}(p), read(io, UInt8), i), 1:Int(count))
