# Products of vectors, and updates in place.

export dot, ⋅, cross, ×, axpy!, axpby!, lmul!, rmul!, rotate!, reflect!

const ⋅ = dot
const × = cross

dot(x::Number, y::Number) = conj(x) * y

function dot(x::AbstractArray, y::AbstractArray)
    check_lengths(x, y)
    isempty(x) && return dot(zero(eltype(x)), zero(eltype(y)))
    total = zero(dot(first(x), first(y)))
    @simd for i in 1:length(x)
        total += @inbounds dot(x[i], y[i])
    end
    return total
end

function dot(x, y)
    x isa Union{AbstractString,AbstractChar} && throw_invalid("cannot evaluate dot recursively if the type of an element is identical to that of the container")
    count(Returns(true), x) == count(Returns(true), y) || throw_mismatch("x and y are of different lengths!")
    return isempty(x) ? dot(zero(eltype(x)), zero(eltype(y))) : sum(((a, b),) -> dot(a, b), zip(x, y))
end

dot(x, A, y) = dot(x, A * y)

function cross(a::AbstractVector, b::AbstractVector)
    length(a) == length(b) == 3 || throw_mismatch("cross product is only defined for vectors of length 3")
    return [a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1]]
end

function check_update(x, y)
    length(x) == length(y) || throw_mismatch("x has length ", length(x), ", but y has length ", length(y))
    return 1:length(x)
end

function axpy!(α, x::AbstractArray, y::AbstractArray)
    for i in check_update(x, y)
        @inbounds y[i] += α * x[i]
    end
    return y
end

function axpby!(α, x::AbstractArray, β, y::AbstractArray)
    for i in check_update(x, y)
        @inbounds y[i] = α * x[i] + β * y[i]
    end
    return y
end

function rotate!(x::AbstractVector, y::AbstractVector, c, s)
    for i in check_update(x, y)
        x[i], y[i] = c * x[i] + s * y[i], c * y[i] - conj(s) * x[i]
    end
    return (x, y)
end

function reflect!(x::AbstractVector, y::AbstractVector, c, s)
    for i in check_update(x, y)
        x[i], y[i] = c * x[i] + s * y[i], conj(s) * x[i] - c * y[i]
    end
    return (x, y)
end

# Replaces each stored element by `f` of it.
function update_each!(f, A::AbstractArray)
    if A isa Structured
        foreach(part -> update_each!(f, part), storage(A))
    else
        for i in eachindex(A)
            @inbounds A[i] = f(A[i])
        end
    end
    return A
end

rmul!(A::AbstractArray, x::Number) = update_each!(a -> a * x, A)
lmul!(x::Number, A::AbstractArray) = update_each!(a -> x * a, A)
rdiv!(A::AbstractArray, x::Number) = update_each!(a -> a / x, A)
ldiv!(x::Number, A::AbstractArray) = update_each!(a -> x \ a, A)
rmul!(A::VectorOrMatrix, B::Union{Structured,UniformScaling}) = copyto!(A, A * B)
lmul!(A::Union{Structured,UniformScaling}, B::VectorOrMatrix) = copyto!(B, A * B)

function Base.muladd(A::AbstractMatrix, B::VectorOrMatrix, z::Union{Number,AbstractArray})
    product = A * B
    total = product .+ z
    length(total) == length(product) || throw_mismatch("z has a larger size than A * B")
    return total
end

# A product that ends in a vector is cheapest from the right.
*(A::AbstractMatrix, B::AbstractMatrix, x::AbstractVector) = is_row(A) ? (A * B) * x : A * (B * x)
