# A multiple of the identity, of whatever size its context needs.

export UniformScaling, I

struct UniformScaling{T<:Number}
    λ::T
end

const I = UniformScaling(true)

(J::UniformScaling)(n::Integer) = Diagonal(fill(J.λ, n))

eltype(::Type{UniformScaling{T}}) where {T} = T
Base.ndims(::UniformScaling) = 2
convert(::Type{UniformScaling{T}}, J::UniformScaling) where {T} = UniformScaling(convert(T, J.λ))
getindex(J::UniformScaling, i::Integer, j::Integer) = i == j ? J.λ : zero(J.λ)
getindex(J::UniformScaling, rows::AbstractVector{<:Integer}, j::Integer) = [J[i, j] for i in rows]
getindex(J::UniformScaling, i::Integer, columns::AbstractVector{<:Integer}) = J[columns, i]

function getindex(J::UniformScaling{T}, rows::AbstractVector{<:Integer}, columns::AbstractVector{<:Integer}) where {T}
    return tabulate((i, j) -> J[rows[i], columns[j]], T, length(rows), length(columns))
end

(::Type{M})(J::UniformScaling, m::Integer, n::Integer) where {M<:Array} = M(J, (Int(m), Int(n)))
(::Type{M})(J::UniformScaling, dims::Dims{2}) where {M<:Array} = convert(M, J[1:dims[1], 1:dims[2]])
Diagonal(J::UniformScaling, n::Integer) = J(n)
Base.copyto!(A::AbstractMatrix, J::UniformScaling) = copyto!(A, J[1:size(A, 1), 1:size(A, 2)])

function show(io::IO, ::MIME"text/plain", J::UniformScaling)
    factor = J.λ isa Complex ? "($(J.λ))" : string(J.λ)
    print(io, typeof(J), "\n", factor, "*I")
end

copy(J::UniformScaling) = J
transpose(J::UniformScaling) = J
adjoint(J::UniformScaling) = conj(J)
inv(J::UniformScaling) = UniformScaling(inv(J.λ))
pinv(J::UniformScaling) = UniformScaling(pinv(J.λ))
Base.conj(J::UniformScaling) = UniformScaling(conj(J.λ))
Base.real(J::UniformScaling) = UniformScaling(real(J.λ))
Base.imag(J::UniformScaling) = UniformScaling(imag(J.λ))
Base.float(J::UniformScaling) = UniformScaling(float(J.λ))
Base.exp(J::UniformScaling) = UniformScaling(exp(J.λ))
Base.log(J::UniformScaling) = UniformScaling(log(J.λ))
Base.sqrt(J::UniformScaling) = UniformScaling(sqrt(J.λ))
Base.zero(::Union{UniformScaling{T},Type{UniformScaling{T}}}) where {T} = UniformScaling(zero(T))
Base.one(::Union{UniformScaling{T},Type{UniformScaling{T}}}) where {T} = UniformScaling(one(T))
Base.iszero(J::UniformScaling) = iszero(J.λ)
Base.isone(J::UniformScaling) = isone(J.λ)
istriu(::UniformScaling) = true
istril(::UniformScaling) = true
isdiag(::UniformScaling) = true
issymmetric(::UniformScaling) = true
ishermitian(J::UniformScaling) = isreal(J.λ)
isposdef(J::UniformScaling) = isposdef(J.λ)
opnorm(J::UniformScaling, p::Real=2) = opnorm(J.λ, p)
cond(J::UniformScaling) = cond(J.λ)
det(J::UniformScaling) = isone(J) || iszero(J) ? J.λ : throw_invalid("Determinant of UniformScaling is only well-defined when λ = 0 or 1.")
tr(J::UniformScaling) = iszero(J) ? J.λ : throw_invalid("Trace of UniformScaling is only well-defined when λ = 0")

+(J::UniformScaling) = UniformScaling(+J.λ)
-(J::UniformScaling) = UniformScaling(-J.λ)
+(J::UniformScaling, K::UniformScaling) = UniformScaling(J.λ + K.λ)
+(J::UniformScaling, x::Number) = J.λ + x
+(x::Number, J::UniformScaling) = x + J.λ
+(J::UniformScaling, A::AbstractMatrix) = A + J
-(J::UniformScaling, x::Union{UniformScaling,Number,AbstractMatrix}) = J + -x
-(x::Union{Number,AbstractMatrix}, J::UniformScaling) = x + -J

function +(A::AbstractMatrix, J::UniformScaling)
    n = checksquare(A)
    A isa Structured && return A + J(n)
    B = dense_copy(eltype(A) <: Number ? typeof(zero(eltype(A)) + J.λ) : eltype(A), A)
    for i in 1:n
        B[i, i] += J
    end
    return B
end

const Scalable = Union{Number,VectorOrMatrix}

scaled(x) = x isa Number ? UniformScaling(x) : x

*(J::UniformScaling, K::UniformScaling) = UniformScaling(J.λ * K.λ)
/(J::UniformScaling, K::UniformScaling) = UniformScaling(J.λ / K.λ)
\(J::UniformScaling, K::UniformScaling) = UniformScaling(J.λ \ K.λ)
*(J::UniformScaling, x::Scalable) = scaled(J.λ * x)
*(x::Scalable, J::UniformScaling) = scaled(x * J.λ)
/(x::Scalable, J::UniformScaling) = scaled(x / J.λ)
\(J::UniformScaling, x::Scalable) = iszero(J) ? throw(SingularException(1)) : scaled(x / J.λ)
/(J::UniformScaling, x::Union{Number,AbstractMatrix}) = x isa Number ? UniformScaling(J.λ / x) : J.λ * inv(x)
\(x::Union{Number,AbstractMatrix}, J::UniformScaling) = J / x
^(J::UniformScaling, p::Number) = UniformScaling(J.λ^p)
Base.literal_pow(::typeof(^), J::UniformScaling, p::Val) = UniformScaling(literal_pow(^, J.λ, p))

==(J::UniformScaling, K::UniformScaling) = J.λ == K.λ
==(A::AbstractMatrix, J::UniformScaling) = size(A, 1) == size(A, 2) && isdiag(A) && all(==(J.λ), diag(A))
==(J::UniformScaling, A::AbstractMatrix) = A == J
Base.hash(J::UniformScaling, h::UInt) = hash(J.λ, h)
Base.isapprox(J::UniformScaling, K::UniformScaling; keywords...) = isapprox(J.λ, K.λ; keywords...)
Base.isapprox(A::AbstractMatrix, J::UniformScaling; keywords...) = isapprox(J, A; keywords...)

function Base.isapprox(J::UniformScaling, A::AbstractMatrix; atol::Real=0, nans::Bool=false, norm::Function=norm,
    rtol::Real=atol > 0 ? 0.0 : max(default_tolerance(A), default_tolerance(J)))
    distance = norm(A - J)
    isfinite(distance) || return isapprox(A, J(size(A, 1)); atol, rtol, nans)
    return distance <= max(atol, rtol * max(norm(A), norm(J(size(A, 1)))))
end
