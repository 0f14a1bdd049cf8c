# What an AbstractArray gets from `size` and `getindex`.

export AbstractArray, AbstractVector, AbstractMatrix, DenseArray, size, axes, ndims, eachindex, firstindex, lastindex,
    getindex, setindex!, similar, copy, copyto!, fill!, reverse

abstract type AbstractArray{T,N} end
abstract type DenseArray{T,N} <: AbstractArray{T,N} end
const AbstractVector{T} = AbstractArray{T,1}
const AbstractMatrix{T} = AbstractArray{T,2}
const Dims{N} = NTuple{N,Int}

eltype(::Type{<:AbstractArray{T}}) where {T} = @isdefined(T) ? T : Any
ndims(::AbstractArray{T,N}) where {T,N} = N
element_count(dims::Tuple) = fold_tuple(*, 1, dims)
length(a::AbstractArray) = element_count(size(a))
isempty(a::AbstractArray) = length(a) == 0
size(a::AbstractArray, d::Integer) = d <= ndims(a) ? size(a)[d] : 1
axes(a) = map(OneTo, size(a))
axes(a, d::Integer) = OneTo(size(a, d))
eachindex(a::AbstractArray) = OneTo(length(a))
firstindex(::AbstractArray) = 1
firstindex(::AbstractArray, d) = 1
lastindex(a::AbstractArray) = length(a)
lastindex(a::AbstractArray, d) = size(a, d)
first(a::AbstractArray) = a[1]

# Whether 1 <= i <= n, in one comparison.
in_bounds(i::Int, n::Int) = lt_int(cast(UInt, sub_int(i, 1)), cast(UInt, n))

@inline iterate(a::AbstractArray, i=1) = in_bounds(i, length(a)) ? (a[i], i + 1) : nothing

getindex(a::AbstractArray, indices::AbstractVector{<:Integer}) = collect(eltype(a), a[i] for i in indices)

similar(a::AbstractArray, ::Type{T}, dims::Dims) where {T} = Array{T}(undef, dims)
similar(a::AbstractArray, ::Type{T}) where {T} = similar(a, T, size(a))
similar(a::AbstractArray) = similar(a, eltype(a), size(a))
copy(a::AbstractArray) = copyto!(similar(a), a)

function copyto!(destination::AbstractArray, source)
    i = 0
    for x in source
        destination[i += 1] = x
    end
    return destination
end

function fill!(a::AbstractArray{T}, x) where {T}
    value = convert_to(T, x)
    for i in eachindex(a)
        @inbounds a[i] = value
    end
    return a
end

==(a::AbstractArray, b::AbstractArray) = size(a) == size(b) && all(i -> a[i] == b[i], eachindex(a))
+(a::AbstractArray, b::AbstractArray) = a .+ b
-(a::AbstractArray, b::AbstractArray) = a .- b
*(x::Number, a::AbstractArray) = x .* a
*(a::AbstractArray, x::Number) = a .* x
