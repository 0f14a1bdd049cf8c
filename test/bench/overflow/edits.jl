# The edit distance between two texts.
include("../kernels/report.jl")

function distance(a, b)
    above, row = collect(0:length(b)), zeros(Int, length(b) + 1)
    for i in 1:length(a)
        row[1] = i
        for j in 1:length(b)
            row[j+1] = min(above[j+1] + 1, row[j] + 1, above[j] + (a[i] != b[j]))
        end
        above, row = row, above
    end
    return above[end]
end

report(() -> distance([UInt8(i * i % 23) for i in 1:8000], [UInt8(i * i * i % 23) for i in 1:8000]))
