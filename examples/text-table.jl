# Reads a table of sensor readings, in which some rows are headings or have gaps, and keeps the rows that are all numbers.
#
#   jlwasm run examples/text-table.jl [FILE [catch|tryparse]]
#
# A FILE that does not exist is filled with 500,000 lines first. Catching an exception is cheap here, so the two ways
# of asking "is this a number?" take about the same time.

function number_by_catch(field)
    try
        return parse(Float64, field)
    catch
        return nothing
    end
end

number_by_tryparse(field) = tryparse(Float64, field)

function numeric_rows(number, path)
    rows = Vector{Float64}[]
    for line in eachline(path)
        row = Float64[]
        fields = split(line)
        for field in fields
            value = number(field)
            value === nothing && break
            push!(row, value)
        end
        length(row) == length(fields) && push!(rows, row)
    end
    return rows
end

function write_table(path, count)
    open(path, "w") do io
        for i in 1:count
            if i % 10 == 1
                println(io, "step  temperature  pressure  drift")
            else
                pressure = i % 4 == 0 ? "n/a" : 950 + i % 1009 / 8
                println(io, i, "  ", i % 4001 / 100 - 10, "  ", pressure, "  ", i % 97, "e-3")
            end
        end
    end
end

path = isempty(ARGS) ? joinpath(mktempdir(), "readings.txt") : ARGS[1]
isfile(path) || write_table(path, 500_000)
rows = numeric_rows(get(ARGS, 2, "catch") == "catch" ? number_by_catch : number_by_tryparse, path)
println(length(rows), " numeric rows, with a mean temperature of ", round(sum(row[2] for row in rows) / length(rows); digits=3))
