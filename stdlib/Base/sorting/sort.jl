# The sorting functions. Every algorithm here is stable.

export sort, sort!, sortperm, sortperm!, partialsort, partialsort!, partialsortperm, partialsortperm!, issorted,
    sortslices

keyword_order(; lt=isless, by=identity, rev=nothing, order=ForwardOrdering()) = ord(lt, by, rev, order)

function issorted(itr, order::Ordering)
    next = iterate(itr)
    next === nothing && return true
    previous, state = next
    while (next = iterate(itr, state)) !== nothing
        lt(order, next[1], previous) && return false
        previous, state = next
    end
    return true
end
issorted(itr; keywords...) = issorted(itr, keyword_order(; keywords...))

# A user's own algorithm is a method of either of the two positional forms.
function sort!(v::AbstractVector, alg::Algorithm, order::Ordering)
    alg isa Sort.DefaultStable ? stable_sort!(v, order) : sort!(v, firstindex(v), lastindex(v), alg, order)
    return v
end

const BuiltInAlgorithm = Union{Sort.DefaultStable,Sort.InsertionSortAlg,Sort.MergeSortAlg,Sort.QuickSortAlg,PartialQuickSort}

function sort!(v::AbstractVector, low::Integer, high::Integer, alg::BuiltInAlgorithm, order::Ordering)
    checkbounds(v, low:high)
    less = (a, b) -> lt(order, a, b)
    if alg isa Sort.InsertionSortAlg
        insertion_sort!(less, v, Int(low), Int(high))
    elseif alg isa PartialQuickSort
        isempty(alg.k) || select_sorted!(less, v, Int(low), Int(high), Int(minimum(alg.k)):Int(maximum(alg.k)))
    else
        low == firstindex(v) && high == lastindex(v) ? stable_sort!(v, order) : merge_sort!(less, v, Int(low), Int(high))
    end
    return v
end

function stable_sort!(v::AbstractVector, order::Ordering)
    has_radix_key(order, () -> first(v)) && return sort_by_radix!(v, order)
    return merge_sort!((a, b) -> lt(order, a, b), v, firstindex(v), lastindex(v))
end

function sort!(v::AbstractVector; alg::Algorithm=Sort.DefaultStable(), scratch=nothing, dims=1, keywords...)
    check_sort_dimension(v, dims)
    return sort!(v, alg, keyword_order(; keywords...))
end

check_sort_dimension(a, dims) = 1 <= dims <= ndims(a) || throw_invalid("dimension out of range")

function sort!(a::AbstractArray; dims::Integer, keywords...)
    check_sort_dimension(a, dims)
    foreach_lane(lane -> a[lane] = sort!(a[lane]; keywords...), a, dims)
    return a
end

sort(a::AbstractArray; keywords...) = sort!(a isa Array ? copy(a) : copyto!(similar(a), a); keywords...)
sort(itr::Union{KeySet,ValueIterator}; keywords...) = sort!(collect(itr); keywords...)

function sort(t::NTuple{N,Any}; keywords...) where {N}
    sorted = sort!(collect(t); keywords...)
    return ntuple(i -> sorted[i], length(t))
end

# Permutations that sort

index_order(a; keywords...) = By(i -> @inbounds(a[i]), keyword_order(; keywords...))

sortperm(a::AbstractArray; keywords...) = sortperm!(similar(a, Int), a; keywords...)

function sortperm!(indices::AbstractArray{<:Integer}, a::AbstractArray; alg::Algorithm=Sort.DefaultStable(), scratch=nothing,
    initialized::Bool=false, dims=only_dimension(a), keywords...)
    size(indices) == size(a) || throw_invalid("index array must have the same size/axes as the source array")
    return sort!(copyto!(indices, firstindex(a):lastindex(a)); alg, dims, order=index_order(a; keywords...))
end

# Partial sorts

function partialsort!(v::AbstractVector, k::Union{Integer,OrdinalRange}, order::Ordering)
    checkbounds(v, k)
    isempty(k) || select_sorted!((a, b) -> lt(order, a, b), v, firstindex(v), lastindex(v), Int(minimum(k)):Int(maximum(k)))
    return k isa Integer ? v[k] : view(v, k)
end

partialsort!(v::AbstractVector, k; scratch=nothing, keywords...) = partialsort!(v, k, keyword_order(; keywords...))
partialsort(v::AbstractVector, k; keywords...) = partialsort!(copyto!(similar(v), v), k; keywords...)
partialsortperm(v::AbstractVector, k; keywords...) = partialsortperm!(similar(v, Int), v, k; keywords...)

function partialsortperm!(indices::AbstractVector{<:Integer}, v::AbstractVector, k; initialized::Bool=false, keywords...)
    size(indices) == size(v) || throw_invalid("The index vector is used as scratch space and must have the same " *
                                              "length/indices as the source vector")
    return partialsort!(copyto!(indices, firstindex(v):lastindex(v)), k, index_order(v; keywords...))
end

# The slices are counted along `dims` in the order given, the first fastest.
function sortslices(a::AbstractArray; dims::Union{Integer,Tuple{Vararg{Integer}}}, keywords...)
    slices = vec(collect(eachslice(a; dims)))
    result = similar(a)
    for (target, i) in zip(eachslice(result; dims), sortperm(slices; keywords...))
        copyto!(target, slices[i])
    end
    return result
end
