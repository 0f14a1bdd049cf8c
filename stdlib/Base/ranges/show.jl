# Ranges as text.

show(io::IO, r::UnitRange) = print(io, repr(first(r)), ":", repr(last(r)))
show(io::IO, r::OneTo) = print(io, "Base.OneTo(", last(r), ")")

function show(io::IO, r::AbstractRange)
    if r isa StepRangeLen && (step(r) isa CartesianIndex || iszero(step(r)))
        return print(io, "StepRangeLen(", repr(first(r)), ", ", repr(step(r)), ", ", length(r), ")")
    end
    print(io, repr(first(r)), ":", repr(step(r)), ":", repr(last(r)))
end

function show(io::IO, r::Union{LinRange,LogRange})
    print(io, nameof(typeof(r)), "{", eltype(r), "}(")
    foreach(x -> (show_as(io, x, eltype(r)); print(io, ", ")), (first(r), last(r)))
    print(io, length(r), ")")
end

show(io::IO, ::MIME"text/plain", r::LinRange) = display_in_one_row(io, r)
show(io::IO, ::MIME"text/plain", r::LogRange) = display_in_one_row(io, r)

const ROW_ELLIPSIS = ",  …  "

# A row that is too wide for the screen loses its middle.
function display_in_one_row(io::IO, r)
    isempty(r) && return show(io, r)
    print(io, summary(r), ":\n ")
    context = IOContext(io, :compact => get(io, :compact, true), :typeinfo => eltype(r))
    text_at = i -> sprint(show, r[i]; context)
    width = displaysize(io)[2] - 1
    whole = fitting_cells(text_at, 1:1:length(r), width)
    length(whole) == length(r) && return join(io, whole, ", ")
    right = join(reverse(fitting_cells(text_at, length(r):-1:1, (width - length(ROW_ELLIPSIS) + 1) ÷ 2 + 1)), ", ")
    join(io, fitting_cells(text_at, 1:1:length(r), width - length(right) - length(ROW_ELLIPSIS)), ", ")
    print(io, ROW_ELLIPSIS, right)
end

function fitting_cells(text_at, indices, width::Int)
    cells = String[]
    for i in indices
        cell = text_at(i)
        (width -= textwidth(cell) + 2) > 0 || isempty(cells) || break
        push!(cells, cell)
    end
    return cells
end
