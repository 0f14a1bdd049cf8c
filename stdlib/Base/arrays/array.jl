# The built-in array: a window on a buffer. A vector can have room in the buffer at both of its ends.

export Array, Vector, Matrix, VecOrMat, undef, UndefInitializer, zeros, ones, fill

struct UndefInitializer end
const undef = UndefInitializer()

mutable struct Array{T,N} <: DenseArray{T,N}
    buffer::Buffer{T}
    start::UInt32    # the address of the first element
    size::NTuple{N,Int}
    room::UInt32     # how long a vector is known to be able to grow in place
    global function window(buffer::Buffer{T}, start::UInt32, size::NTuple{N,Int}) where {T,N}
        return new{T,N}(buffer, start, size, 0x00000000)
    end
end

const Vector{T} = Array{T,1}
const Matrix{T} = Array{T,2}
const VecOrMat{T} = Union{Vector{T},Matrix{T}}

const MOST_ELEMENTS = 2147483647

@cold throw_bad_size(count) = count < 0 ? throw_invalid("invalid Array dimensions") : throw(OutOfMemoryError())

function new_buffer(::Type{T}, count::Int) where {T}
    in_bounds(count + 1, MOST_ELEMENTS) || throw_bad_size(count)
    return allocate_buffer(Buffer{T}, count)
end

# A product that overflows, or has two negative factors, must not pass for a valid count.
checked_count(dims::Dims) = fold_tuple((count, n) -> count < 0 || n < 0 ? -1 : min(count, MOST_ELEMENTS) * min(n, MOST_ELEMENTS), 1, dims)

function Array{T,N}(::UndefInitializer, dims::NTuple{N,Int}) where {T,N}
    buffer = new_buffer(T, N == 1 ? dims[1] : checked_count(dims))
    a = window(buffer, buffer_start(buffer), dims)
    T isa Union && start_absent!(a, 0)
    return a
end

# In Julia, a new element of a union of plain types holds its first member, which programs rely on to be `missing` or
# `nothing`.
function start_absent!(a::Array{T}, from::Int) where {T}
    isbitsunion(T) && (Missing <: T || Nothing <: T) || return
    for offset in from:length(a)-1
        set_element_at!(a, offset, Missing <: T ? missing : nothing)
    end
end
Array{T,N}(::UndefInitializer, dims::Vararg{Integer,N}) where {T,N} = Array{T,N}(undef, map(Int, dims))
Array{T}(::UndefInitializer, dims::NTuple{N,Integer}) where {T,N} = Array{T,N}(undef, map(Int, dims))
Array{T}(::UndefInitializer, dims::Integer...) where {T} = Array{T}(undef, dims)
Vector{T}() where {T} = Vector{T}(undef, 0)
Array{T,N}(::UndefInitializer, dims::NTuple{N,Integer}) where {T,N} = Array{T,N}(undef, map(Int, dims))
Vector(::UndefInitializer, n::Union{Integer,Tuple{Integer}}) = Vector{Any}(undef, n)
Matrix(::UndefInitializer, m::Integer, n::Integer) = Matrix{Any}(undef, m, n)
Vector() = Vector{Any}(undef, 0)
Array{T,N}(x::Union{Nothing,Missing}, dims...) where {T,N} = fill!(Array{T,N}(undef, dims...), x)
Array{T}(x::Union{Nothing,Missing}, dims...) where {T} = fill!(Array{T}(undef, dims...), x)

Array{T,N}(a::AbstractArray{S,N}) where {T,S,N} = copy_unaliased!(Array{T,N}(undef, size(a)), a)
Array{T}(a::AbstractArray{S,N}) where {T,S,N} = Array{T,N}(a)
Array(a::AbstractArray{T,N}) where {T,N} = Array{T,N}(a)
Vector(a::AbstractVector{T}) where {T} = Vector{T}(a)
Matrix(a::AbstractMatrix{T}) where {T} = Matrix{T}(a)
AbstractArray{T}(a::AbstractArray) where {T} = copyto!(similar(a, T), a)
AbstractArray{T,N}(a::AbstractArray{S,N}) where {T,S,N} = copyto!(similar(a, T), a)

convert(::Type{T}, a::AbstractArray) where {T<:Array} = a isa T ? a : T(a)
convert(::Type{AbstractArray{T}}, a::AbstractArray) where {T} = eltype(a) === T ? a : AbstractArray{T}(a)
convert(::Type{AbstractArray{T,N}}, a::AbstractArray{S,N}) where {T,S,N} = S === T ? a : AbstractArray{T,N}(a)

# Arrays promote only when one of them already has the common element type.
function promote_rule(::Type{Array{T,N}}, ::Type{Array{S,N}}) where {T,S,N}
    E = promote_type(T, S)
    return E === T || E === S ? Array{E,N} : Bottom
end

size(a::Array) = getfield(a, :size)
length(a::Vector) = getfield(getfield(a, :size), 1)

# `offset` counts from 0 and is not checked.
element_at(a::Array, offset::Int) = buffer_load(getfield(a, :buffer), getfield(a, :start), offset)
set_element_at!(a::Array{T}, offset::Int, x) where {T} = buffer_store!(getfield(a, :buffer), getfield(a, :start), offset, convert_to(T, x))
bytes_of(a::Array, count::Int) = mul_int(cast(UInt32, count), buffer_stride(getfield(a, :buffer)))
address_at(a::Array, offset::Int) = a.start + bytes_of(a, offset)

@inline function getindex(a::Array, i::Int)
    @boundscheck in_bounds(i, length(a)) || throw_bounds_error(a, (i,))
    return element_at(a, i - 1)
end

@inline function setindex!(a::Array, x, i::Int)
    @boundscheck in_bounds(i, length(a)) || throw_bounds_error(a, (i,))
    set_element_at!(a, i - 1, x)
    return a
end

# Each index is checked by a branch of its own, so that the optimizer can treat each on its own.
@inline function checked_offset(a::Array{T,N}, indices::NTuple{N,Int}, checks::Bool) where {T,N}
    dims = size(a)
    checks && unrolled(d -> in_bounds(indices[d], dims[d]) || throw_bounds_error(a, indices), N)
    return fold_fields((offset, d) -> offset * d[1] + d[2], 0, unrolled(d -> (dims[N+1-d], indices[N+1-d] - 1), N))
end

@inline getindex(a::Array{T,N}, indices::Vararg{Int,N}) where {T,N} = element_at(a, checked_offset(a, indices, boundscheck()))

@inline function setindex!(a::Array{T,N}, x, indices::Vararg{Int,N}) where {T,N}
    set_element_at!(a, checked_offset(a, indices, boundscheck()), x)
    return a
end

@inline iterate(a::Array, i::Int=1) = i <= length(a) ? (element_at(a, i - 1), i + 1) : nothing

isassigned(a::Array, i::Int) = in_bounds(i, length(a)) && buffer_isassigned(a.buffer, a.start, i - 1)

# Copies `count` elements between offsets that have been checked. The two stretches may overlap.
function move_elements!(to::Array{T}, to_offset::Int, from::Array{T}, from_offset::Int, count::Int) where {T}
    buffer_copy!(to.buffer, address_at(to, to_offset), from.buffer, address_at(from, from_offset), bytes_of(to, count))
    return to
end

copy(a::Array{T,N}) where {T,N} = move_elements!(Array{T,N}(undef, size(a)), 0, a, 0, length(a))

fill(x, dims::Tuple) = fill!(Array{typeof(x)}(undef, to_shape(dims)), x)
fill(x, dims::DimOrInd...) = fill(x, dims)
zeros(::Type{T}, dims::Tuple) where {T} = fill!(Array{T}(undef, to_shape(dims)), zero(T))
ones(::Type{T}, dims::Tuple) where {T} = fill!(Array{T}(undef, to_shape(dims)), one(T))
zeros(::Type{T}, dims::DimOrInd...) where {T} = zeros(T, dims)
ones(::Type{T}, dims::DimOrInd...) where {T} = ones(T, dims)
zeros(dims::Tuple) = zeros(Float64, dims)
ones(dims::Tuple) = ones(Float64, dims)
zeros(dims::DimOrInd...) = zeros(Float64, dims)
ones(dims::DimOrInd...) = ones(Float64, dims)
