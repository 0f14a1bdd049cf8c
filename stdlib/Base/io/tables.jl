# Arrays as aligned tables.

# The columns that the text of `x` takes before and after the point by which it is lined up.
alignment(io::IO, x) = (0, textwidth(repr(x; context=io)))
alignment(io::IO, x::Number) = (textwidth(repr(x; context=io)), 0)
alignment(io::IO, x::Integer) = (textwidth(repr(x; context=io)), 0)

widths_around(text::String, count::Int) = (left = textwidth(byte_slice(text, 1, count)); (left, textwidth(text) - left))

function alignment(io::IO, x::Real)
    text = repr(x; context=io)
    for i in 1:ncodeunits(text)
        byte = byte_at(text, i)
        (byte == UInt8('.') || UInt8('e') <= byte | 0x20 <= UInt8('f')) && return widths_around(text, i - 1)
    end
    return (textwidth(text), 0)
end

# After the sign of the imaginary part, which is the last sign that belongs to no exponent.
function alignment(io::IO, z::Complex)
    text = repr(z; context=io)
    for i in ncodeunits(text):-1:2
        is_sign = byte_at(text, i) == UInt8('+') || byte_at(text, i) == UInt8('-')
        is_sign && !(UInt8('e') <= byte_at(text, i - 1) <= UInt8('f')) && return widths_around(text, i)
    end
    return (textwidth(text), 0)
end

function alignment(io::IO, q::Rational)
    text = repr(q; context=io)
    slash = last_byte_index(==(SLASH), text)
    return slash > 0 ? widths_around(text, slash - 1) : (textwidth(text), 0)
end

function alignment(io::IO, p::Pair)
    width = textwidth(repr(p; context=io))
    shows_arrow(p, typeinfo(io)) || return (0, width)
    left = textwidth(sprint(show_pair_side, p.first, field_typeinfo(io, p, 1); context=io)) + (is_compact(io) ? 1 : 2)
    return (left, width - left)
end

# A structured matrix extends this to show its structural zeros as dots.
replace_in_print_matrix(::AbstractArray, i::Integer, j::Integer, text::AbstractString) = text

function replace_with_centered_mark(text::AbstractString; c::AbstractChar='⋅')
    width = textwidth(text)
    return sprint() do io
        print_repeated(io, " ", (width - 1) ÷ 2 + (width + 1) % 2)
        print(io, c)
        print_repeated(io, " ", (width - 1) ÷ 2)
    end
end

# Once its elements are cells, the layout of a table does not depend on their type.
struct TableCell
    text::String
    left::Int
    right::Int
end

function has_newline(text::String)
    for i in 1:ncodeunits(text)
        byte_at(text, i) == 0x0a && return true
    end
    return false
end

# An element takes its `display` form if that has one line, which that of a built-in collection never has.
function cell_text(io::IO, x)
    x isa Union{Array,AbstractDict,AbstractSet,Tuple,String,MachineInteger,MachineFloat} && return repr(x; context=io)
    text = sprint(show, MIME"text/plain"(), x; context=io)
    return has_newline(text) ? repr(x; context=io) : text
end

function table_cell(io::IO, a::AbstractArray, offset::Int, i::Int, j::Int)
    position = offset + i + (j - 1) * size(a, 1)
    is_unassigned(a, position) && return TableCell("#undef", 3, 3)
    x = nth_element(a, position)
    left, right = alignment(io, x)
    return TableCell(replace_in_print_matrix(a, i, j, cell_text(io, x)), left, right)
end

struct TableColumn
    cells::Vector{TableCell}
    left::Int
    right::Int
end

column_width(column::TableColumn) = column.left + column.right

# Column `j` without the rows in `gap`.
function table_column(io::IO, a::AbstractArray, offset::Int, j::Int, gap::UnitRange{Int})
    cells, left, right = TableCell[], 0, 0
    for i in 1:size(a, 1)
        first(gap) <= i <= last(gap) && continue
        cell = table_cell(io, a, offset, i, j)
        push!(cells, cell)
        left, right = max(left, cell.left), max(right, cell.right)
    end
    return TableColumn(cells, left, right)
end

function print_cells(io::IO, columns::Vector{TableColumn}, i::Int, pads_last::Bool)
    for j in 1:length(columns)
        column = columns[j]
        cell = column.cells[i]
        print_repeated(io, " ", column.left - cell.left + (j > 1 ? 2 : 0))
        print(io, cell.text)
        (j < length(columns) || pads_last) && print_repeated(io, " ", column.right - cell.right)
    end
end

function print_table(io::IO, columns::Vector{TableColumn})
    for i in 1:length(columns[1].cells)
        print(io, i > 1 ? "\n " : " ")
        print_cells(io, columns, i, false)
    end
end

# Prints the two-dimensional slice that starts after `offset` elements.
function print_page(io::IO, a::AbstractArray, offset::Int)
    is_elided(io) && return print_elided_page(io, a, offset)
    columns = TableColumn[]
    for j in 1:size(a, 2)
        push!(columns, table_column(io, a, offset, j, 1:0))
    end
    print_table(bare_stream(io), columns)
end

print_matrix(io::IO, a::AbstractArray) = isempty(a) ? nothing : print_page(io, a, 0)

function print_array(io::IO, a::AbstractArray{T,N}) where {T,N}
    N == 0 && return show_nth(io, a, 1, typeinfo(io))
    N <= 2 && return print_matrix(io, a)
    page = size(a, 1) * size(a, 2)
    for offset in 0:max(page, 1):length(a)-1
        is_elided(io) && skips_page(io, size(a), offset ÷ page) && continue
        offset > 0 && print(io, "\n\n")
        print_page_heading(bare_stream(io), size(a), offset ÷ page)
        print_page(io, a, offset)
    end
end

function print_page_heading(io::IO, dims::Dims, page::Int)
    print(io, "[:, :")
    for d in 3:nfields(dims)
        print(io, ", ", page % dims[d] + 1)
        page ÷= dims[d]
    end
    print(io, "] =\n")
end

function show(io::IO, ::MIME"text/plain", a::AbstractArray{T}) where {T}
    isempty(a) && (a isa Vector || is_compact(io)) && return show(io, a)
    summary(io, a)
    isempty(a) && return
    print(io, ":")
    is_elided(io) && displaysize(io)[1] <= 4 && return print(io, " …")
    print(io, "\n")
    context = with_typeinfo(preferring_compact(io, size(a, 2) > 1), T)
    show_unless_circular(inner -> print_array(inner, a), context, a, is_leaf_type(T))
    return
end

show(io::IO, ::MIME"text/plain", r::AbstractRange) = show(io, r)

# The rest of this file fits a table to the screen, for `:limit`.

# A dimension of more than 10 slices keeps three at each end.
function skips_page(io::IO, dims::Dims, page::Int)
    is_first_skipped = true
    for d in 3:nfields(dims)
        index = page % dims[d] + 1
        page ÷= dims[d]
        if dims[d] > 10 && 3 < index <= dims[d] - 3
            is_first_skipped && index == 4 && (print(io, "\n\n"); print_repeated(io, ";", d); print(io, " …"))
            return true
        end
        is_first_skipped &= index == 1
    end
    return false
end

# The columns at `indices`, for as long as they fit in `room`. All of them may take `room_for_all`.
function fitting_columns(column_at, indices, room_for_all::Int, room::Int)
    columns, used = TableColumn[], 0
    for j in indices
        column = column_at(j)
        used += column_width(column) + 2
        !isempty(columns) && used >= room_for_all && break
        push!(columns, column)
    end
    length(columns) == length(indices) && return columns
    while length(columns) > 1 && total_width(columns) >= room
        pop!(columns)
    end
    return columns
end

total_width(columns::Vector{TableColumn}) = sum(column -> column_width(column) + 2, columns)

function print_elided_page(io::IO, a::AbstractArray, offset::Int)
    height, width = displaysize(io)[1] - 4, displaysize(io)[2] - 1
    rows, count = size(a, 1), size(a, 2)
    gap = rows > height ? (height÷2+1:rows-(height-1)÷2) : (1:0)
    column_at(j) = table_column(io, a, offset, j, gap)
    left, right = fitting_columns(column_at, 1:count, width, width), TableColumn[]
    if length(left) < count
        half = (width - 4) ÷ 2 + 1
        right = reverse(fitting_columns(column_at, count:-1:1, half, half))
        room = width - total_width(right) - 3
        left = fitting_columns(column_at, 1:count, room, room)
    end
    print_elided_table(bare_stream(io), left, right, isempty(gap) ? 0 : first(gap), count)
end

# The dots stand before row `gap_row`, and in every fifth row and column.
function print_elided_table(io::IO, left::Vector{TableColumn}, right::Vector{TableColumn}, gap_row::Int, count::Int)
    rows = length(left[1].cells)
    for i in 1:max(rows, gap_row)
        if i == gap_row
            print(io, i > 1 ? "\n " : " ")
            print_dots(io, left, 1, !isempty(right))
            isempty(right) || (print(io, "  ⋱  "); print_dots(io, right, count - length(right) + 1, false))
        end
        i > rows && break
        print(io, i > 1 ? "\n " : " ")
        print_cells(io, left, i, !isempty(right))
        isempty(right) && continue
        print(io, (i - (0 < gap_row <= i ? gap_row : 1)) % 5 == 0 ? "  …  " : "     ")
        print_cells(io, right, i, false)
    end
end

function print_dots(io::IO, columns::Vector{TableColumn}, first_index::Int, pads_last::Bool)
    for k in 1:length(columns)
        column = columns[k]
        is_dotted = (first_index + k - 1) % 5 == 1
        k > 1 && print(io, "  ")
        print_repeated(io, " ", is_dotted ? column.left - 1 : column_width(column))
        is_dotted && print(io, "⋮")
        is_dotted && (k < length(columns) || pads_last) && print_repeated(io, " ", column.right - (column.left == 0))
    end
end
