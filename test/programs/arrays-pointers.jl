# Pointers: reading and writing through them, as another type too, and the checks that they get.
attempt(f) = try f() catch e; typeof(e) end
line(values...) = println(join(map(repr, values), " "))

# A store through a pointer must be seen by the very next load from the array, and the other way round.
function alternate!(v::Vector{Float64})
    bits, total = Ptr{UInt64}(pointer(v)), 0.0
    for _ in 1:3
        total += v[1]
        unsafe_store!(bits, unsafe_load(bits) + UInt64(1) << 52)
        v[1] += 1
    end
    return total
end
line(alternate!([1.0, 0.0]))

words = UInt16[0x0201, 0x0403, 0x0605]
GC.@preserve words begin
    p = pointer(words)
    line(unsafe_load(p, 2), unsafe_load(Ptr{UInt8}(p) + 3), unsafe_load(Ptr{Tuple{UInt8,UInt16}}(p)), Int(pointer(words, 3) - p))
    unsafe_copyto!(p + 2, p, 2)
    unsafe_wrap(Array, p, (1, 2))[1, 1] = 0
    line(words, pointer(view(words, 2:3)) == p + 2, attempt(() -> unsafe_load(p, 4)), attempt(() -> unsafe_load(Ptr{Int}(C_NULL))))
end

text, bytes = "pointer", zeros(UInt8, 4)
unsafe_read(IOBuffer("abc"), pointer(bytes), 3)
line(unsafe_string(pointer(text, 5)), unsafe_string(pointer(text), 5), unsafe_string(pointer(bytes)), C_NULL)
