# A == L * Q, which is the QR factorization of A'.

export LQ, lq, lq!

struct LQ{T,M,C} <: Factorization{T}
    reflections::M
    τ::C
end

struct LQPackedQ{T,M,C} <: AbstractQ{T}
    Q::QRPackedQ{T,M,C}    # its adjoint
end

function lq(A::Union{Number,VectorOrMatrix})
    F = qr(as_matrix(A)')
    return LQ{eltype(F),typeof(F.factors),typeof(F.τ)}(F.factors, F.τ)
end
lq!(A::AbstractMatrix) = lq(A)

size(F::LQ) = reverse(size(F.reflections))
components(::LQ) = (:L, :Q)
reassemble(F::LQ) = F.L * F.Q
show(io::IO, ::MIME"text/plain", F::LQ) = show_parts(io, F, "L factor" => F.L, "Q factor" => F.Q)

function getproperty(F::LQ, name::Symbol)
    name === :L && return tril!(copy(F.reflections[1:length(F.τ), :]'))
    name === :Q && return LQPackedQ(packed_q(F.reflections, F.τ))
    return getfield(F, name)
end

(::Type{M})(Q::LQPackedQ) where {M<:Array} = convert(M, copy(Matrix(Q.Q)'))

function \(F::LQ, B::VectorOrMatrix)
    check_right_side(F, B)
    size(F, 1) <= size(F, 2) || throw_mismatch("LQ solver does not support overdetermined systems (more rows than columns)")
    return F.Q' * (LowerTriangular(F.L) \ B)
end
