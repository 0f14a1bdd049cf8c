# Memory, the vector of fixed length, and how many bytes an array's elements take in Julia.

export Memory

struct Memory{T} <: DenseVector{T}
    elements::Vector{T}
    Memory{T}(::UndefInitializer, n::Union{Integer,Tuple{Integer}}) where {T} = new{T}(Vector{T}(undef, n))
end
Memory{T}() where {T} = Memory{T}(undef, 0)
Memory{T}(values::AbstractVector) where {T} = copyto!(Memory{T}(undef, length(values)), values)
Memory(values::AbstractVector{T}) where {T} = Memory{T}(values)
convert(::Type{T}, values::AbstractVector) where {T<:Memory} = values isa T ? values : T(values)

IndexStyle(::Type{<:Memory}) = IndexLinear()
size(m::Memory) = size(m.elements)
dataids(m::Memory) = dataids(m.elements)
isassigned(m::Memory, i::Int) = isassigned(m.elements, i)
similar(::Memory, ::Type{T}, dims::Dims{1}) where {T} = Memory{T}(undef, dims)

@inline function getindex(m::Memory, i::Int)
    @boundscheck checkbounds(m, i)
    return element_at(m.elements, i - 1)
end

@inline function setindex!(m::Memory, x, i::Int)
    @boundscheck checkbounds(m, i)
    set_element_at!(m.elements, i - 1, x)
    return m
end

stored_size(T::Type) = all_true(map(isbitstype, union_members(T))) ? fold_tuple(max, 0, map(sizeof, union_members(T))) : 8
elsize(a::AbstractArray) = elsize(typeof(a))
elsize(A::Type{<:Union{DenseArray,SubArray,ReshapedArray,ReinterpretArray}}) = stored_size(eltype(A))
sizeof(a::Union{Array,Memory,SubArray,ReinterpretArray}) = length(a) * elsize(a)
