# The algebra of sets, for an AbstractSet and for any other collection. The result is a set if the first argument is
# one, and otherwise a vector in order of first appearance.

export AbstractSet, union, union!, intersect, intersect!, setdiff, setdiff!, symdiff, symdiff!, issubset, issetequal,
    isdisjoint, in!, copy!, ∪, ∩, ⊆, ⊈, ⊊, ⊇, ⊉, ⊋

abstract type AbstractSet{T} end

const ∪ = union
const ∩ = intersect
const ⊆ = issubset

eltype(::Type{<:AbstractSet{T}}) where {T} = @isdefined(T) ? T : Any
isempty(s::AbstractSet) = length(s) == 0
empty(s::AbstractSet) = empty(s, eltype(s))
empty(::AbstractSet, ::Type{T}) where {T} = Set{T}()
emptymutable(itr) = emptymutable(itr, eltype(itr))
emptymutable(itr, ::Type{T}) where {T} = Vector{T}()
emptymutable(::AbstractSet, ::Type{T}) where {T} = Set{T}()
copymutable(s::AbstractSet) = union!(emptymutable(s), s)
copy!(target::AbstractSet, source::AbstractSet) = target === source ? target : union!(empty!(target), source)
sizehint!(s::AbstractSet, n; shrink::Bool=true) = s
convert(::Type{T}, s::AbstractSet) where {T<:AbstractSet} = s isa T ? s : T(s)
in!(x, s::AbstractSet) = x in s || (push!(s, x); false)
map(f, ::AbstractSet) = error("map is not defined on sets")
filter(keep, s::AbstractSet) = push_kept!(keep, emptymutable(s), s)
filter!(keep, s::AbstractSet) = setdiff!(s, [x for x in s if !keep(x)])

function push_kept!(keep, kept, itr)
    for x in itr
        keep(x) && push!(kept, x)
    end
    return kept
end

common_eltype(collections...) = fold_tuple((T, itr) -> promote_type(T, eltype(itr)), Bottom, collections)

hasfastin(itr) = itr isa Union{AbstractSet,AbstractDict,AbstractRange}
with_fast_in(itr) = hasfastin(itr) ? itr : Set(itr)

union(itr, others...) = union!(emptymutable(itr, common_eltype(itr, others...)), itr, others...)
union(s::AbstractSet) = copy(s)
union!(s::AbstractSet, itrs...) = fold_tuple(union!, s, itrs)

function union!(s::AbstractSet, itr)
    s isa HashSet && haslength(itr) && sizehint!(s, length(s) + length(itr); shrink=false)
    return push_kept!(_ -> true, s, itr)
end

function union!(v::AbstractVector{T}, itrs...) where {T}
    seen = Set{T}()
    is_new = x -> !in!(x, seen)
    return fold_tuple((kept, itr) -> push_kept!(is_new, kept, itr), filter!(is_new, v), itrs)
end

intersect(s::AbstractSet) = copy(s)
intersect(s::AbstractSet, itr, others...) = fold_tuple(intersect, s, (itr, others...))
intersect!(s::AbstractSet, itrs...) = fold_tuple((kept, itr) -> filter!(in(with_fast_in(itr)), kept), s, itrs)

function intersect(s::AbstractSet, itr)
    common = emptymutable(s, common_eltype(s, itr))
    hasfastin(itr) && length(s) < length(itr) && return push_kept!(in(itr), common, s)
    return push_kept!(in(s), common, itr)
end

setdiff(s::AbstractSet, itrs...) = setdiff!(copymutable(s), itrs...)
setdiff!(s::AbstractSet, itrs...) = fold_tuple(setdiff!, s, itrs)
setdiff!(s::AbstractSet, itr) = (foreach(x -> delete!(s, x), itr); s)

symdiff(s::AbstractSet, itrs...) = symdiff!(emptymutable(s, common_eltype(s, itrs...)), s, itrs...)
symdiff!(s::AbstractSet, itrs...) = fold_tuple(symdiff!, s, itrs)

function symdiff!(s::AbstractSet, itr)
    for x in (itr isa AbstractSet && itr !== s ? itr : Set(itr))
        x in s ? delete!(s, x) : push!(s, x)
    end
    return s
end

# A test that holds once for each member of the set, which it uses up.
once_in!(s::AbstractSet) = x -> x in s && (delete!(s, x); true)

intersect(itr, others...) =
    push_kept!(once_in!(intersect!(Set(itr), others...)), Vector{common_eltype(itr, others...)}(), itr)
setdiff(itr, others...) = push_kept!(once_in!(setdiff!(Set(itr), others...)), Vector{eltype(itr)}(), itr)
symdiff(itr, others...) = symdiff!(Vector{common_eltype(itr, others...)}(), itr, others...)
intersect!(v::AbstractVector, itrs...) = filter!(once_in!(intersect!(Set(v), itrs...)), v)
setdiff!(v::AbstractVector, itrs...) = filter!(once_in!(setdiff!(Set(v), itrs...)), v)

function symdiff!(v::AbstractVector{T}, itrs...) where {T}
    keep = once_in!(symdiff!(Set{T}(), v, itrs...))
    return fold_tuple((kept, itr) -> push_kept!(keep, kept, itr), filter!(keep, v), itrs)
end

# Making a set of a short collection costs more than searching it.
is_worth_hashing(itr) = !hasfastin(itr) && haslength(itr) && length(itr) > 70

issubset(a, b) = is_worth_hashing(b) ? all(in(Set(b)), a) : all(in(b), a)
isdisjoint(a, b) = hasfastin(a) && !hasfastin(b) ? isdisjoint(b, a) : !any(in(with_fast_in(b)), a)
as_set(itr) = itr isa AbstractSet ? itr : Set(itr)
issetequal(a, b) = as_set(a) == as_set(b)
⊊(a, b) = as_set(a) < as_set(b)
⊈(a, b) = !issubset(a, b)
⊇(a, b) = issubset(b, a)
⊉(a, b) = !issubset(b, a)
⊋(a, b) = b ⊊ a

issubset(b) = Fix2(issubset, b)
isdisjoint(b) = Fix2(isdisjoint, b)
issetequal(b) = Fix2(issetequal, b)
⊊(b) = Fix2(⊊, b)
⊈(b) = Fix2(⊈, b)
⊇(b) = Fix2(⊇, b)
⊉(b) = Fix2(⊉, b)
⊋(b) = Fix2(⊋, b)

==(a::AbstractSet, b::AbstractSet) = length(a) == length(b) && issubset(a, b)
<(a::AbstractSet, b::AbstractSet) = length(a) < length(b) && issubset(a, b)
<=(a::AbstractSet, b::AbstractSet) = issubset(a, b)

function hash(s::AbstractSet, h::UInt)
    code = 0x852ada37cfe8e0ce
    for x in s
        code = xor(code, hash(x))
    end
    return hash(code, h)
end
