# Solves a sudoku by always trying the cell that has the fewest candidates. A set of digits is the bits of an integer.

const PUZZLE = """
    8........
    ..36.....
    .7..9.2..
    .5...7...
    ....457..
    ...1...3.
    ..1....68
    ..85...1.
    .9....4..
    """

read_grid(text) = stack([c == '.' ? 0 : parse(Int, c) for c in line] for line in split(text); dims=1)

band(i) = (start = 3 * ((i - 1) ÷ 3); start+1:start+3)
digits_in(cells) = mapreduce(digit -> 1 << digit, |, cells)

@views function candidates(grid, row, column)
    taken = digits_in(grid[row, :]) | digits_in(grid[:, column]) | digits_in(grid[band(row), band(column)])
    return ~taken & 0b11_1111_1110
end

function solve!(grid)
    open_cells = findall(iszero, grid)
    isempty(open_cells) && return true
    cell = argmin(cell -> count_ones(candidates(grid, Tuple(cell)...)), open_cells)
    allowed = candidates(grid, Tuple(cell)...)
    for digit in 1:9
        isodd(allowed >> digit) || continue
        grid[cell] = digit
        solve!(grid) && return true
    end
    grid[cell] = 0
    return false
end

grid = read_grid(PUZZLE)
solve!(grid) || error("this puzzle has no solution")
for (i, row) in enumerate(eachrow(grid))
    println(join((join(triple, " ") for triple in Iterators.partition(row, 3)), " | "))
    i in (3, 6) && println("------+-------+------")
end
