# The values of the `alg` keyword.

export Algorithm, InsertionSort, MergeSort, QuickSort, PartialQuickSort, DEFAULT_STABLE, DEFAULT_UNSTABLE

abstract type Algorithm end

struct DefaultStable <: Algorithm end
struct InsertionSortAlg <: Algorithm end
struct MergeSortAlg <: Algorithm end
struct QuickSortAlg <: Algorithm end

# Sorts only as far as it takes to put the right elements at the indices `k`.
struct PartialQuickSort{T<:Union{Integer,OrdinalRange}} <: Algorithm
    k::T
end

const DEFAULT_STABLE = DefaultStable()
const DEFAULT_UNSTABLE = DefaultStable()
const InsertionSort = InsertionSortAlg()
const MergeSort = MergeSortAlg()
const QuickSort = QuickSortAlg()
