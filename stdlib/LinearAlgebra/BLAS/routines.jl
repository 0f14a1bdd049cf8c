# The commonly called BLAS routines, in terms of the generic operations. There is one thread.

import LinearAlgebra
import LinearAlgebra: axpy!, axpby!, mul!, rmul!, norm, abs1, index_of_largest

get_num_threads() = 1
set_num_threads(::Integer) = nothing

# Calls `f` with the matrix as the flag 'N', 'T' or 'C' presents it.
oriented(f, flag::AbstractChar, A) = flag == 'N' ? f(A) : flag == 'T' ? f(transpose(A)) : f(A')

nrm2(x::AbstractArray) = norm(x)
asum(x::AbstractArray) = sum(abs1, x)
iamax(x::AbstractArray) = isempty(x) ? 0 : index_of_largest(i -> abs1(x[i]), 1:length(x))
dot(x::AbstractArray, y::AbstractArray) = LinearAlgebra.dot(x, y)
dotc(x::AbstractArray, y::AbstractArray) = dot(x, y)
dotu(x::AbstractArray, y::AbstractArray) = dot(conj(x), y)
scal!(α::Number, x::AbstractArray) = rmul!(x, α)
scal(α::Number, x::AbstractArray) = α * x

# These take `count` elements that lie `gap` apart.
spaced(count::Integer, x::AbstractArray, gap::Integer) = view(x, range(1; step=gap, length=count))
nrm2(count::Integer, x::AbstractArray, gap::Integer) = nrm2(spaced(count, x, gap))
asum(count::Integer, x::AbstractArray, gap::Integer) = asum(spaced(count, x, gap))
iamax(count::Integer, x::AbstractArray, gap::Integer) = iamax(spaced(count, x, gap))
dot(count::Integer, x, x_gap::Integer, y, y_gap::Integer) = dot(spaced(count, x, x_gap), spaced(count, y, y_gap))
dotc(count::Integer, x, x_gap::Integer, y, y_gap::Integer) = dot(count, x, x_gap, y, y_gap)
dotu(count::Integer, x, x_gap::Integer, y, y_gap::Integer) = dot(count, conj(x), x_gap, y, y_gap)
scal!(count::Integer, α::Number, x::AbstractArray, gap::Integer) = (scal!(α, spaced(count, x, gap)); x)
scal(count::Integer, α::Number, x::AbstractArray, gap::Integer) = scal!(count, α, copy(x), gap)

ger!(α::Number, x::AbstractVector, y::AbstractVector, A::AbstractMatrix) = mul!(A, x, y', α, true)

gemv!(flag::AbstractChar, α, A, x, β, y) = oriented(M -> mul!(y, M, x, α, β), flag, A)
gemv(flag::AbstractChar, α, A, x) = oriented(M -> α * (M * x), flag, A)
gemv(flag::AbstractChar, A, x) = gemv(flag, true, A, x)

gemm!(left::AbstractChar, right::AbstractChar, α, A, B, β, C) = oriented(N -> gemv!(left, α, A, N, β, C), right, B)
gemm(left::AbstractChar, right::AbstractChar, α, A, B) = oriented(N -> gemv(left, α, A, N), right, B)
gemm(left::AbstractChar, right::AbstractChar, A, B) = gemm(left, right, true, A, B)
