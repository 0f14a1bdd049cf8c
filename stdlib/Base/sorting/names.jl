# The names of Base.Order and Base.Sort that Base has too.

export InsertionSort, MergeSort, QuickSort, PartialQuickSort

const Ordering = Order.Ordering
const ForwardOrdering = Order.ForwardOrdering
const ReverseOrdering = Order.ReverseOrdering
const By = Order.By
const Lt = Order.Lt
const Perm = Order.Perm
const Forward = Order.Forward
const Reverse = Order.Reverse
const lt = Order.lt
const ord = Order.ord

const Algorithm = Sort.Algorithm
const InsertionSort = Sort.InsertionSort
const MergeSort = Sort.MergeSort
const QuickSort = Sort.QuickSort
const PartialQuickSort = Sort.PartialQuickSort
const DEFAULT_STABLE = Sort.DEFAULT_STABLE
const DEFAULT_UNSTABLE = Sort.DEFAULT_UNSTABLE
