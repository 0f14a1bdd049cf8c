# The functions of linear algebra that Base exports. Their methods for arrays are in LinearAlgebra.

export adjoint, transpose, kron, kron!

adjoint(x::Number) = conj(x)
transpose(x::Union{Number,AbstractChar}) = x
kron(x::Number, y::Number) = x * y
kron(a, b, c, rest...) = fold_tuple(kron, kron(kron(a, b), c), rest)

function kron! end
