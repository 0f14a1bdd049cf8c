# Memory, the vector of fixed length, and how many bytes an array's elements take in Julia.

export GenericMemory, Memory, AtomicMemory, GenericMemoryRef, MemoryRef, AtomicMemoryRef, memoryref

struct GenericMemory{kind,T} <: DenseVector{T}
    elements::Vector{T}
    GenericMemory{kind,T}(::UndefInitializer, n::Union{Integer,Tuple{Integer}}) where {kind,T} = new{kind,T}(Vector{T}(undef, n))
end

const Memory{T} = GenericMemory{:not_atomic,T}
const AtomicMemory{T} = GenericMemory{:atomic,T}

GenericMemory{kind,T}() where {kind,T} = GenericMemory{kind,T}(undef, 0)
GenericMemory{kind,T}(values::AbstractVector) where {kind,T} = copyto!(GenericMemory{kind,T}(undef, length(values)), values)
GenericMemory{kind}(values::AbstractVector{T}) where {kind,T} = GenericMemory{kind,T}(values)
convert(::Type{T}, values::AbstractVector) where {T<:GenericMemory} = values isa T ? values : T(values)

IndexStyle(::Type{<:GenericMemory}) = IndexLinear()
size(m::GenericMemory) = size(m.elements)
dataids(m::GenericMemory) = dataids(m.elements)
isassigned(m::GenericMemory, i::Int) = isassigned(m.elements, i)
similar(::GenericMemory{kind}, ::Type{T}, dims::Dims{1}) where {kind,T} = GenericMemory{kind,T}(undef, dims)

@inline function getindex(m::GenericMemory, i::Int)
    @boundscheck checkbounds(m, i)
    return element_at(m.elements, i - 1)
end

@inline function setindex!(m::GenericMemory, x, i::Int)
    @boundscheck checkbounds(m, i)
    set_element_at!(m.elements, i - 1, x)
    return m
end

# What `@atomic` and its kin call for `m[i]`. With one thread, every update is atomic.

swapindex!(m::GenericMemory, i::Integer, value) = modifyindex!(m, i, (_, new) -> new, value).first
setindexonce!(m::GenericMemory, i::Integer, value) = !isassigned(m, i) && (m[i] = value; true)

function modifyindex!(m::GenericMemory{kind,T}, i::Integer, op, value) where {kind,T}
    old = m[i]
    m[i] = op(old, value)
    return Pair{T,T}(old, m[i])
end

function replaceindex!(m::GenericMemory, i::Integer, expected, desired)
    old = m[i]
    success = old === expected
    success && (m[i] = desired)
    return (; old, success)
end

struct GenericMemoryRef{kind,T} <: Ref{T}
    mem::GenericMemory{kind,T}
    index::Int
end

const MemoryRef{T} = GenericMemoryRef{:not_atomic,T}
const AtomicMemoryRef{T} = GenericMemoryRef{:atomic,T}

memoryref(m::GenericMemory) = GenericMemoryRef(m, 1)
memoryref(m::GenericMemory, i::Integer) = (checkbounds(m, i); GenericMemoryRef(m, Int(i)))
memoryref(r::GenericMemoryRef, i::Integer) = memoryref(r.mem, r.index + i - 1)
getindex(r::GenericMemoryRef) = r.mem[r.index]
setindex!(r::GenericMemoryRef, x) = (r.mem[r.index] = x; r)
isassigned(r::GenericMemoryRef) = isassigned(r.mem, r.index)

allocatedinline(T::Type) = all_true(map(isbitstype, union_members(T)))
stored_size(T::Type) = allocatedinline(T) ? fold_tuple(max, 0, map(sizeof, union_members(T))) : 8
elsize(a::AbstractArray) = elsize(typeof(a))
elsize(A::Type{<:Union{DenseArray,SubArray,ReshapedArray,ReinterpretArray}}) = stored_size(eltype(A))
sizeof(a::Union{Array,GenericMemory,SubArray,ReinterpretArray}) = length(a) * elsize(a)
