# Comparing arrays, and the arithmetic that treats them as vectors.

export promote_shape, map!, conj!, clamp!

function ==(a::AbstractArray, b::AbstractArray)
    same_axes(axes(a), axes(b)) || return false
    verdict = true
    for i in eachindex(a)
        same = @inbounds a[i] == b[i]
        same === false && return false
        # A comparison with `missing` gives `missing`, which stands unless a later pair differs.
        same isa Bool || (verdict = same)
    end
    return verdict
end

function isequal(a::AbstractArray, b::AbstractArray)
    same_axes(axes(a), axes(b)) || return false
    for i in eachindex(a)
        isequal(@inbounds(a[i]), @inbounds(b[i])) || return false
    end
    return true
end

function cmp(a::AbstractVector, b::AbstractVector)
    for k in 0:min(length(a), length(b))-1
        x, y = @inbounds(a[firstindex(a)+k]), @inbounds(b[firstindex(b)+k])
        isequal(x, y) || return isless(x, y) ? -1 : 1
    end
    return length(a) < length(b) ? -1 : Int(length(a) > length(b))
end
isless(a::AbstractVector, b::AbstractVector) = cmp(a, b) < 0

# The longer of two sizes that differ at most by trailing ones.
function promote_shape(a::Tuple, b::Tuple)
    nfields(a) < nfields(b) && return promote_shape(b, a)
    for d in 1:nfields(a)
        agrees = d <= nfields(b) ? a[d] == b[d] : a[d] == (a[d] isa Integer ? 1 : 1:1)
        agrees || throw_shape_mismatch(a, b, d)
    end
    return a
end
promote_shape(a::AbstractArray, b::AbstractArray) = promote_shape(axes(a), axes(b))

@cold function throw_shape_mismatch(a::Tuple, b::Tuple, d::Int)
    what = a isa Dims ? "size" : "axes"
    throw(DimensionMismatch("a has $what $a, b has $what $b, mismatch at dim $d"))
end

# Unlike a broadcast, these give an array of no dimensions for one of no dimensions.
@inline elementwise(f, a, b) = keep_array(broadcast(f, a, b), a isa AbstractArray ? a : b)
@inline elementwise(f, a) = keep_array(broadcast(f, a), a)
keep_array(result, a) = ndims(a) == 0 && !(result isa AbstractArray) ? fill(result) : result

+(a::AbstractArray, b::AbstractArray) = (promote_shape(size(a), size(b)); elementwise(+, a, b))
-(a::AbstractArray, b::AbstractArray) = (promote_shape(size(a), size(b)); elementwise(-, a, b))
+(a::AbstractArray) = a
-(a::AbstractArray) = elementwise(-, a)
*(a::AbstractArray{<:Number}) = a
*(x::Number, a::AbstractArray) = elementwise(*, x, a)
*(a::AbstractArray, x::Number) = elementwise(*, a, x)
/(a::AbstractArray, x::Number) = elementwise(/, a, x)
\(x::Number, a::AbstractArray) = elementwise(\, x, a)

zero(a::AbstractArray{T}) where {T} = T <: Number ? fill!(similar(a, typeof(zero(T))), zero(T)) : map(zero, a)
iszero(a::AbstractArray) = all(iszero, a)
real(a::AbstractArray) = eltype(a) <: Real ? a : elementwise(real, a)
imag(a::AbstractArray) = eltype(a) <: Real ? zero(a) : elementwise(imag, a)
conj(a::AbstractArray) = eltype(a) <: Real ? a : elementwise(conj, a)
conj!(a::AbstractArray) = eltype(a) <: Real ? a : map!(conj, a)
reim(a::AbstractArray) = (real(a), imag(a))
isreal(a::AbstractArray) = eltype(a) <: Real || all(isreal, a)
float(a::AbstractArray) = eltype(a) <: AbstractFloat ? a : elementwise(float, a)
complex(a::AbstractArray) = elementwise(complex, a)

clamp!(a::AbstractArray, low, high) = map!(x -> clamp(x, low, high), a)

map!(f, a::AbstractArray) = map!(f, a, a)

function map!(f, destination::AbstractArray, sources::AbstractArray...)
    count = fold_tuple((n, a) -> min(n, Int(length(a))), Int(length(destination)), sources)
    for k in 0:count-1
        value = f(map(a -> @inbounds(a[firstindex(a)+k]), sources)...)
        @inbounds destination[firstindex(destination)+k] = value
    end
    return destination
end
