# The reduction A == Q * H * Q' with which every eigenvalue computation starts.

export Hessenberg, hessenberg, hessenberg!

struct Hessenberg{T,SH,S,W,V} <: Factorization{T}
    H::SH
    factors::S
    τ::W
    μ::V
end

# Leaves H on and above the subdiagonal of A, which is real, and the reflections below it.
function reduce_to_hessenberg!(A::AbstractMatrix{T}) where {T}
    n = checksquare(A)
    τ = Vector{T}(undef, max(n - 1, 0))
    for k in 1:n-1
        τ[k] = make_reflector!(A, k + 1, k)
        reflect_rows!(A, A, k + 1, k, τ[k])
        reflect_columns!(A, A, k + 1, k, τ[k]', k+1:n)
    end
    return τ
end

function hessenberg!(A::AbstractMatrix{T}) where {T}
    τ = reduce_to_hessenberg!(A)
    H = UpperHessenberg(A)
    return Hessenberg{T,typeof(H),typeof(A),Vector{T},Bool}(H, A, τ, false)
end

function hessenberg(A::AbstractMatrix)
    F = hessenberg!(float_copy(A))
    is_hermitian_type(A) || return F
    H = SymTridiagonal(real(diag(F.factors)), real(diag(F.factors, -1)))
    return Hessenberg{eltype(F),typeof(H),typeof(F.factors),typeof(F.τ),Bool}(H, F.factors, F.τ, false)
end

size(F::Hessenberg) = size(F.H)
components(::Hessenberg) = (:Q, :H, :μ)
getproperty(F::Hessenberg, name::Symbol) = name === :Q ? shifted_q(F.factors, F.τ) : getfield(F, name)
reassemble(F::Hessenberg) = F.Q * F.H * F.Q'
det(F::Hessenberg) = det(F.H)
logabsdet(F::Hessenberg) = logabsdet(F.H)
ldiv!(F::Hessenberg, B::VectorOrMatrix) = copyto!(B, F.Q * (dense(F.H) \ (F.Q' * B)))
show(io::IO, ::MIME"text/plain", F::Hessenberg) = show_parts(io, F, "Q factor" => F.Q, "H factor" => F.H)
