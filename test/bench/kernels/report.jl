# Every kernel prints its checksum and the seconds that its work took.
function report(work)
    start = time_ns()
    checksum = work()
    println(Float64(checksum), " ", (time_ns() - start) / 1e9)
end

next_seed(seed) = (1103515245seed + 12345) % 2147483648
