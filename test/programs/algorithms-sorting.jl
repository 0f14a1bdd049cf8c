# Sorting, orderings, binary search and permutations.

words = ["pear", "fig", "plum", "kiwi", "yam"]
println(sort(words), sort(words; by=length), sort(words; by=length, rev=true))
println(sort(words; lt=(a, b) -> a[end] < b[end]), sortperm(words; order=Base.Order.Reverse))
println(sort([2.0, NaN, -0.0, -Inf, 0.0]), sort([2.0, NaN, -1.0]; rev=true), sort([3, missing, 1]))
println(sort(Any[2, 1.5, true]), sort(['b', 'é', 'A']), sort((3, 1, 2)), sort(keys(Dict(2 => 0, 1 => 0))))
println(sort([3, 1, 2]; alg=QuickSort), sort([3, 1, 2]; alg=InsertionSort), sort([3, 1, 2]; alg=MergeSort, rev=true))
println(sortperm([2, 1, 2, 1]), sortperm([2, 1, 2, 1]; rev=true), issorted([3, 2]; rev=true), issorted((1, 0)))

v = [9, 7, 5, 3, 1]
sort!(view(v, 2:4))
println(v, " ", partialsort(v, 2), " ", partialsort(v, 1:2; rev=true), " ", partialsortperm(v, 1:3))

A = [3 1 2; 1 9 0]
println(sort(A; dims=1), " ", sort(A; dims=2), " ", sortperm(A; dims=2))
println(sortslices(A; dims=1), " ", sortslices(A; dims=2), " ", sortslices(A; dims=2, by=last, rev=true))

sorted = [1, 2, 2, 2, 5]
println(searchsorted(sorted, 2), " ", searchsorted(sorted, 3), " ", searchsortedfirst(sorted, 9))
println(searchsortedlast(sorted, 0), " ", insorted(5.0, sorted), " ", searchsortedfirst([5, 3, 1], 3; rev=true))
println(searchsortedlast(0:0.1:1, 0.35), " ", searchsorted([1 => "a", 2 => "b"], 2 => "?"; by=first))

println(invperm([2, 3, 1]), invperm((2, 1)), isperm([1, 1]), isperm(Int[]))
println(permute!([10, 20, 30], [2, 3, 1]), invpermute!([10, 20, 30], [2, 3, 1]))

struct Version
    major::Int
end
Base.isless(a::Version, b::Version) = a.major < b.major
println(sort([Version(2), Version(1)]), " ", maximum([Version(2), Version(1)]))

struct ByLastDigit <: Base.Order.Ordering end
Base.Order.lt(::ByLastDigit, a, b) = a % 10 < b % 10
println(sort([19, 21, 35]; order=ByLastDigit()))

# An order that is not strict must still leave a permutation of the elements.
shuffled = [mod(37i, 101) for i in 1:100]
println(sum(sort(shuffled; lt=(a, b) -> true)), " ", sum(sort(shuffled; lt=(<=), alg=PartialQuickSort(50))))
