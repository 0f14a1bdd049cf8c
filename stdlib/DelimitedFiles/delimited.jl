# Tables as text, with a delimiter between the cells.

export readdlm, writedlm

# In place of a delimiter: any run of blanks.
struct Blanks end

is_delimiter(c::Char, delimiter::Char) = c == delimiter
is_delimiter(c::Char, ::Blanks) = c == ' ' || c == '\t'

readdlm(source; options...) = read_table(source, Blanks(), nothing, '\n'; options...)
readdlm(source, T::Type; options...) = read_table(source, Blanks(), T, '\n'; options...)

function readdlm(source, delimiter::AbstractChar, eol::AbstractChar='\n'; options...)
    return read_table(source, Char(delimiter), nothing, Char(eol); options...)
end

function readdlm(source, delimiter::AbstractChar, T::Type, eol::AbstractChar='\n'; options...)
    return read_table(source, Char(delimiter), T, Char(eol); options...)
end

function read_table(source, delimiter, T, eol::Char; header::Bool=false, skipstart::Integer=0, skipblanks::Bool=true,
                    quotes::Bool=true, comments::Bool=false, comment_char::AbstractChar='#', use_mmap::Bool=false)
    input = IOBuffer(source isa AbstractVector{UInt8} ? source : read(source))
    foreach(_ -> readuntil(input, eol), 1:skipstart)
    rows = Vector{String}[]
    while !eof(input)
        row = read_row(input, delimiter, eol, quotes, comments ? Char(comment_char) : nothing)
        skipblanks && isempty(row) || push!(rows, row)
    end
    isempty(rows) && throw(ArgumentError("number of rows in dims must be > 0, got 0"))
    width = maximum(length, rows)
    header || return table_of(T, rows, width)
    return table_of(T, rows[2:end], width), table_of(AbstractString, rows[1:1], width)
end

is_next(input::IO, c::Char) = !eof(input) && peek(input, UInt8) == UInt8(c)

function read_row(input::IOBuffer, delimiter, eol::Char, quotes::Bool, comment_char)
    cells, cell = String[], IOBuffer()
    has_cell = false
    while !eof(input)
        c = read(input, Char)
        c == eol && break
        if c === comment_char
            readuntil(input, eol)
            break
        elseif is_delimiter(c, delimiter)
            (has_cell || delimiter isa Char) && push!(cells, take_string!(cell))
            has_cell = delimiter isa Char
        elseif !(c == '\r' && eol == '\n' && is_next(input, '\n'))
            quotes && c == '"' && position(cell) == 0 ? copy_quoted(cell, input) : print(cell, c)
            has_cell = true
        end
    end
    has_cell && push!(cells, take_string!(cell))
    return cells
end

# Two quotes in a row stand for one.
function copy_quoted(cell::IOBuffer, input::IOBuffer)
    while true
        eof(input) && error("truncated column")
        c = read(input, Char)
        c == '"' && (is_next(input, '"') ? skip(input, 1) : return)
        print(cell, c)
    end
end

cell_at(rows, i::Int, j::Int) = j <= length(rows[i]) ? rows[i][j] : ""

function table_of(::Type{T}, rows, width::Int) where {T}
    table = Matrix{T}(undef, length(rows), width)
    for j in 1:width, i in 1:length(rows)
        text = cell_at(rows, i, j)
        value = cell_value(T, text)
        value === nothing && error("at row ", i, ", column ", j, " : file entry \"", text, "\" cannot be converted to ", T)
        table[i, j] = value
    end
    return table
end

# With no type given, a table holds floats if it can.
function table_of(::Nothing, rows, width::Int)
    table = Matrix{Float64}(undef, length(rows), width)
    for j in 1:width, i in 1:length(rows)
        value = tryparse(Float64, cell_at(rows, i, j))
        value === nothing && return table_of(Any, rows, width)
        table[i, j] = value
    end
    return table
end

cell_value(::Type{T}, text::String) where {T<:Number} = tryparse(T, text)
cell_value(::Type{T}, text::String) where {T<:AbstractString} = convert(T, SubString(text))
cell_value(::Type{Char}, text::String) = length(text) == 1 ? first(text) : nothing

function cell_value(::Type{Any}, text::String)
    return something(tryparse(Int, text), tryparse(Float64, text), tryparse(Bool, text), SubString(text))
end

function writedlm(path::AbstractString, table, delimiter='\t'; options...)
    return open(io -> writedlm(io, table, delimiter; options...), path, "w")
end

function writedlm(io::IO, table, delimiter='\t'; quotes::Bool=true)
    for row in (table isa AbstractMatrix ? eachrow(table) : table)
        is_first = true
        for x in (row isa Union{AbstractString,Symbol} ? (row,) : row)
            is_first || print(io, delimiter)
            is_first = false
            quotes && needs_quotes(x, delimiter) ? print(io, '"', replace(x, "\"" => "\"\""), '"') : print(io, x)
        end
        println(io)
    end
end

needs_quotes(x, delimiter) = x isa AbstractString && (occursin('"', x) || occursin('\n', x) || occursin(delimiter, x))
