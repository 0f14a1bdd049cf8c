# Building strings: the look-and-say sequence.
include("report.jl")

function look_and_say(text)
    io = IOBuffer()
    previous, run = text[1], 0
    for c in text
        if c != previous
            print(io, run, previous)
            previous, run = c, 0
        end
        run += 1
    end
    print(io, run, previous)
    return String(take!(io))
end

function ones_after(steps)
    text = "1"
    for _ in 1:steps
        text = look_and_say(text)
    end
    return count(==('1'), text)
end

report(() -> ones_after(58))
