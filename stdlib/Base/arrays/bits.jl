# BitArray. It keeps a byte for each element, so that indexing is a plain load or store and loops over it vectorize.

export BitArray, BitVector, BitMatrix, trues, falses

struct BitArray{N} <: AbstractArray{Bool,N}
    flags::Array{Bool,N}
    global bits_over(flags::Array{Bool,N}) where {N} = new{N}(flags)
end

const BitVector = BitArray{1}
const BitMatrix = BitArray{2}

BitArray(::UndefInitializer, dims...) = bits_over(Array{Bool}(undef, dims...))
BitArray{N}(::UndefInitializer, dims...) where {N} = bits_over(Array{Bool,N}(undef, dims...))
BitArray(values) = bits_over(collect(Bool, values))
BitArray{N}(values) where {N} = bits_over(convert(Array{Bool,N}, collect(Bool, values)))
BitVector() = bits_over(Bool[])
convert(::Type{T}, a::AbstractArray) where {T<:BitArray} = a isa T ? a : T(a)

trues(dims...) = bits_over(ones(Bool, dims...))
falses(dims...) = bits_over(zeros(Bool, dims...))

IndexStyle(::Type{<:BitArray}) = IndexLinear()
size(b::BitArray) = size(b.flags)
length(b::BitArray) = length(b.flags)
sizeof(b::BitArray) = 8 * ((length(b) + 63) >> 6)
dataids(b::BitArray) = dataids(b.flags)
copy(b::BitArray) = bits_over(copy(b.flags))
reshape(b::BitArray, dims::Dims) = bits_over(reshape(b.flags, dims))
similar(::BitArray, ::Type{T}, dims::Dims) where {T} = T === Bool ? BitArray(undef, dims) : Array{T}(undef, dims)

@inline function getindex(b::BitArray, i::Int)
    @boundscheck in_bounds(i, length(b)) || throw_bounds_error(b, (i,))
    return element_at(b.flags, i - 1)
end

@inline function setindex!(b::BitArray, x, i::Int)
    @boundscheck in_bounds(i, length(b)) || throw_bounds_error(b, (i,))
    set_element_at!(b.flags, i - 1, x)
    return b
end

@inline iterate(b::BitArray, i::Int=1) = iterate(b.flags, i)

flags_of(x) = x isa BitArray ? x.flags : x

filter(keep, b::BitArray) = bits_over(filter(keep, b.flags))
push!(b::BitVector, x) = (push!(b.flags, x); b)
pushfirst!(b::BitVector, x) = (pushfirst!(b.flags, x); b)
append!(b::BitVector, values) = (append!(b.flags, flags_of(values)); b)
prepend!(b::BitVector, values) = (prepend!(b.flags, flags_of(values)); b)
insert!(b::BitVector, i::Integer, x) = (insert!(b.flags, i, x); b)
deleteat!(b::BitVector, indices) = (deleteat!(b.flags, indices); b)
resize!(b::BitVector, n::Integer) = (resize!(b.flags, n); b)
empty!(b::BitVector) = (empty!(b.flags); b)
pop!(b::BitVector) = pop!(b.flags)
popfirst!(b::BitVector) = popfirst!(b.flags)

function splice!(b::BitVector, indices, replacement...)
    removed = splice!(b.flags, indices, replacement...)
    return removed isa Bool ? removed : bits_over(removed)
end

# Elements move towards the end by `>>`, and towards the start by `<<`.
>>(b::BitVector, n::Integer) = bits_over(Bool[get(b, i - n, false) for i in 1:length(b)])
>>>(b::BitVector, n::Integer) = b >> n
<<(b::BitVector, n::Integer) = b >> -Int(n)
