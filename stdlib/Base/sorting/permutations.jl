# Permutations of 1:n.

export isperm, invperm, permute!, invpermute!

# The inverse of `p`, or `nothing` if it is not a permutation.
function inverse_permutation(p)
    inverse = zeros(Int, length(p))
    i = 0
    for target in p
        1 <= target <= length(inverse) && inverse[target] == 0 || return nothing
        inverse[target] = (i += 1)
    end
    return inverse
end

isperm(p) = inverse_permutation(p) !== nothing

function invperm(p::Union{AbstractVector,Tuple})
    inverse = inverse_permutation(p)
    inverse === nothing && throw_invalid("argument is not a permutation")
    return p isa Tuple ? ntuple(i -> inverse[i], length(p)) : convert(Vector{eltype(p)}, inverse)
end

permute!(v, p::AbstractVector) = copyto!(v, v[p])
invpermute!(v, p::AbstractVector) = (v[p] = copy(v); v)
