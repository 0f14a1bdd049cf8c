# Plain recursion: Fibonacci numbers and the n-queens problem.
include("report.jl")

fib(n) = n < 2 ? n : fib(n - 1) + fib(n - 2)

function queens(columns, row)
    row > length(columns) && return 1
    count = 0
    for column in eachindex(columns)
        if all(r -> columns[r] != column && abs(columns[r] - column) != row - r, 1:row-1)
            columns[row] = column
            count += queens(columns, row + 1)
        end
    end
    return count
end

report(() -> fib(38) + queens(zeros(Int, 11), 1))
