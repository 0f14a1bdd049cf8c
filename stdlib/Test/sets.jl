# Test sets, and the table that sums them up.

export TestSetException

abstract type AbstractTestSet end

const COLUMN_TITLES = ("Pass", "Fail", "Error", "Broken")

mutable struct DefaultTestSet <: AbstractTestSet
    const description::String
    const parent::Union{Nothing,DefaultTestSet}
    const children::Vector{DefaultTestSet}
    const counts::Vector{Int}    # one for each of COLUMN_TITLES, with the children's included
    const verbose::Bool
    const showtiming::Bool
    const failfast::Bool
    const started::UInt64
    nanoseconds::Int
end

mutable struct TestState
    current::Union{Nothing,DefaultTestSet}
end
const STATE = TestState(nothing)

struct TestSetException <: Exception
    pass::Int
    fail::Int
    error::Int
    broken::Int
end

function Base.show(io::IO, e::TestSetException)
    print(io, "Some tests did not pass: ", e.pass, " passed, ", e.fail, " failed, ")
    print(io, e.error, " errored, ", e.broken, " broken.")
end

struct FallbackTestSetException <: Exception
    msg::String
end
Base.showerror(io::IO, e::FallbackTestSetException) = print(io, e.msg)

get_testset() = STATE.current::DefaultTestSet
no_sets() = DefaultTestSet[]

@cold function start(description; verbose::Bool=false, showtiming::Bool=true, failfast::Bool=false)
    parent = STATE.current
    failfast |= parent !== nothing && parent.failfast
    counts = [0, 0, 0, 0]
    set = DefaultTestSet(string(description), parent, no_sets(), counts, verbose, showtiming, failfast, time_ns(), 0)
    parent === nothing || push!(parent.children, set)
    return STATE.current = set
end

@cold function record(result::Result)
    set = STATE.current
    is_failure = result isa Union{Fail,Error}
    if set === nothing
        is_failure || return result
        println(result, "\n")
        throw(FallbackTestSetException("There was an error during testing"))
    end
    is_failure && println(set.description, ": ", result, "\n")
    column = result isa Pass ? 1 : result isa Fail ? 2 : result isa Error ? 3 : 4
    stops = is_failure && set.failfast
    while set !== nothing
        set.counts[column] += 1
        set = set.parent
    end
    while stops && STATE.current !== nothing
        finish(get_testset())
    end
    return result
end

has_failures(set::DefaultTestSet) = set.counts[2] + set.counts[3] > 0
total(set::DefaultTestSet) = set.counts[1] + set.counts[2] + set.counts[3] + set.counts[4]

@cold function finish(set::DefaultTestSet)
    # A set that has failed fast is closed already.
    STATE.current === set || return set
    set.nanoseconds = cast(Int, time_ns() - set.started)
    STATE.current = set.parent
    set.parent === nothing || return set
    print_summary(set)
    has_failures(set) && throw(TestSetException(set.counts[1], set.counts[2], set.counts[3], set.counts[4]))
    return set
end

function duration_text(set::DefaultTestSet)
    rounded = (set.nanoseconds + 50_000_000) ÷ 100_000_000
    minutes, tenths = rounded ÷ 600, rounded % 600
    seconds = string(tenths ÷ 10, ".", tenths % 10, "s")
    return minutes == 0 ? seconds : string(minutes, tenths < 100 ? "m0" : "m", seconds)
end

shows_children(set::DefaultTestSet) = set.verbose || has_failures(set)

function title_width(set::DefaultTestSet, depth::Int)
    width = 2depth + length(set.description)
    shows_children(set) || return width
    for child in set.children
        width = max(width, title_width(child, depth + 1))
    end
    return width
end

# The cells line up under those of the outermost set, which has the largest numbers.
function print_line(top::DefaultTestSet, width::Int, title::String, set::Union{Nothing,DefaultTestSet})
    print(title)
    print_repeated(stdout, " ", width - textwidth(title))
    print(" | ")
    for column in 1:4
        top.counts[column] > 0 || continue
        heading = COLUMN_TITLES[column]
        text = set === nothing ? heading : set.counts[column] > 0 ? string(set.counts[column]) : ""
        print_cell(text, heading, string(top.counts[column]), "  ")
    end
    print_cell(set === nothing ? "Total" : string(total(set)), "Total", string(total(top)), "  ")
    top.showtiming && print_cell(set === nothing ? "Time" : duration_text(set), "Time", duration_text(top), "")
    println()
end

function print_cell(text::String, heading::String, largest::String, gap::String)
    print_repeated(stdout, " ", max(ncodeunits(heading), ncodeunits(largest)) - ncodeunits(text))
    print(text, gap)
end

function print_lines(top::DefaultTestSet, width::Int, set::DefaultTestSet, indent::String)
    print_line(top, width, indent * set.description, set)
    shows_children(set) || return
    for child in set.children
        print_lines(top, width, child, indent * "  ")
    end
end

function print_summary(top::DefaultTestSet)
    width = max(title_width(top, 0), ncodeunits("Test Summary:"))
    print_line(top, width, "Test Summary:", nothing)
    print_lines(top, width, top, "")
end
