# The heap is `[]`, and its times start as integers.
include("report.jl")

function heap_push!(heap, item)
    push!(heap, item)
    i = length(heap)
    while i > 1 && heap[i] < heap[i÷2]
        heap[i], heap[i÷2] = heap[i÷2], heap[i]
        i ÷= 2
    end
end

function heap_pop!(heap)
    top = heap[1]
    heap[1] = heap[end]
    pop!(heap)
    i = 1
    while 2i <= length(heap)
        child = 2i < length(heap) && heap[2i+1] < heap[2i] ? 2i + 1 : 2i
        heap[child] < heap[i] || break
        heap[i], heap[child] = heap[child], heap[i]
        i = child
    end
    return top
end

function simulate(n, events)
    heap = []
    for id in 1:n
        heap_push!(heap, (0, id))
    end
    seed, total = 1, 0
    for _ in 1:events
        time, id = heap_pop!(heap)
        seed = next_seed(seed)
        heap_push!(heap, (time + seed / 1e9, id))
        total += id
    end
    return total
end

report(() -> simulate(10_000, 2_000_000))
