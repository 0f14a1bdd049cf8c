# A broadcast keeps the structure of its matrices if it maps their zeros to zero.

struct StructuredMatrixStyle <: Base.Broadcast.AbstractArrayStyle{2} end

StructuredMatrixStyle(::Val{N}) where {N} = N <= 2 ? StructuredMatrixStyle() : Base.Broadcast.DefaultArrayStyle{N}()
Base.Broadcast.BroadcastStyle(::Type{<:Union{Banded,Masked}}) = StructuredMatrixStyle()

value_at_zeros(x) = x isa AbstractArray ? zero(eltype(x)) : x[]
value_at_zeros(tree::Base.Broadcast.Broadcasted) = tree.f(map(value_at_zeros, tree.args)...)

function copy(tree::Base.Broadcast.Broadcasted{StructuredMatrixStyle})
    matrices = Base.Broadcast.containers(tree)
    if all_true(map(A -> A isa Union{Banded,Masked} && eltype(A) <: Number, matrices))
        outside = value_at_zeros(tree)
        if outside isa Number && iszero(outside) && all(A -> size(A) == size(tree), matrices)
            like = +(matrices...)    # a sum has the structure that they all fit
            return rebuild((i, j) -> tree[i, j], form_of(like), like)
        end
    end
    return broadcast(tree.f, map(densified, tree.args)...)
end

densified(x) = x isa Structured ? dense(x) : x
densified(tree::Base.Broadcast.Broadcasted) = Base.Broadcast.broadcasted(tree.f, map(densified, tree.args)...)
