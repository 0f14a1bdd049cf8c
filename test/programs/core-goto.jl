function retry_until(limit)
    n = 0
    @label again
    n += 1
    n < limit && @goto again
    return n
end
println(retry_until(5))

function find_pair(total)
    local found
    for i in 1:9, j in 1:9
        if i * j == total
            found = (i, j)
            @goto done
        end
    end
    return nothing
    @label done
    return found
end
println(find_pair(42), " ", find_pair(43))

# A cycle with two entries, around a value whose type changes.
function ping_pong(starts_low, n)
    trail = ""
    x = 1
    starts_low && @goto low
    @label high
    trail *= "H"
    x = x / 2
    (n -= 1) == 0 && return trail, x
    @label low
    trail *= "l"
    x = x * 3
    (n -= 1) == 0 && return trail, x
    @goto high
end
println(ping_pong(true, 1), ping_pong(true, 4), ping_pong(false, 3))

# A state machine in which every state leads to the others.
function count_tokens(text)
    i = words = numbers = 0
    c = ' '
    isdigit(text[1]) && @goto number
    isletter(text[1]) && @goto word
    @label space
    (i += 1) > length(text) && @goto finish
    c = text[i]
    isletter(c) && (words += 1; @goto word)
    isdigit(c) && (numbers += 1; @goto number)
    @goto space
    @label word
    (i += 1) > length(text) && @goto finish
    isletter(text[i]) && @goto word
    isdigit(text[i]) && (numbers += 1; @goto number)
    @goto space
    @label number
    (i += 1) > length(text) && @goto finish
    isdigit(text[i]) && @goto number
    isletter(text[i]) && (words += 1; @goto word)
    @goto space
    @label finish
    return words, numbers
end
println(count_tokens(" ab 12cd 3"), count_tokens("x y1"), count_tokens("7 z"))

function into_loop()
    i = 10
    seen = []
    @goto inside
    while i < 13
        push!(seen, :top)
        @label inside
        k = i
        push!(seen, () -> k)
        k += 100
        i += 1
    end
    return [x isa Symbol ? x : x() for x in seen]
end
println(into_loop())

function shared_capture()
    readers = []
    n = 0
    @label again
    n += 1
    push!(readers, () -> n)
    n < 3 && @goto again
    return [read() for read in readers]
end
println(shared_capture())

function out_of_try()
    attempts = 0
    @label attempt
    try
        attempts += 1
        attempts < 3 && error("not yet")
        @goto succeeded
    catch
        @goto attempt
    end
    @label succeeded
    return attempts
end
println(out_of_try())

function skips_assignment(skip)
    skip && @goto use
    x = 1
    @label use
    return x
end
println(skips_assignment(false), " ", try skips_assignment(true) catch e; typeof(e) end)
