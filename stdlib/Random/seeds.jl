# A seed becomes a generator's state through SHA-256, so that similar seeds give unrelated streams.

little_endian_bytes(word::Unsigned) = ((word >> shift) % UInt8 for shift in 0:8:8sizeof(word)-8)

function seed_bytes(seed::Integer)
    bytes = UInt8[]
    remaining = seed < 0 ? ~seed : seed
    while isempty(bytes) || !iszero(remaining)
        append!(bytes, little_endian_bytes(remaining % UInt32))
        remaining >>= 32
    end
    return seed < 0 ? push!(bytes, 0x01) : bytes
end

seed_bytes(seed::AbstractArray{<:Union{UInt32,UInt64}}) =
    foldl((bytes, word) -> append!(bytes, little_endian_bytes(word)), seed; init=UInt8[])

# The padding and the last byte keep a string apart from every integer.
function seed_bytes(seed::AbstractString)
    padding = 4 - ncodeunits(String(seed)) % 4
    return push!(append!(collect(codeunits(String(seed))), fill(UInt8(padding), padding)), 0x05)
end

# The digest, as the eight words that its bytes make in little-endian order.
hash_seed(seed) = map(bswap, sha256!(seed_bytes(seed)))

# SHA-256's constants are the leading fractional bits of the roots of the first primes.
function prime_root_fractions(root, count::Int)
    fractions = UInt32[]
    n = 1
    while length(fractions) < count
        n += 1
        any(d -> n % d == 0, 2:n-1) || push!(fractions, trunc(Int, root(Float64(n)) * 4294967296.0) % UInt32)
    end
    return fractions
end

rotate_right(x::UInt32, count::Int) = x >> count | x << (32 - count)
rotations(x::UInt32, a::Int, b::Int) = xor(rotate_right(x, a), rotate_right(x, b))

function sha256!(message::Vector{UInt8})
    bits = 8length(message)
    push!(message, 0x80)
    while length(message) % 64 != 56
        push!(message, 0x00)
    end
    append!(message, little_endian_bytes(bswap(UInt64(bits))))
    digest, constants = prime_root_fractions(sqrt, 8), prime_root_fractions(cbrt, 64)
    for start in 0:64:length(message)-1
        sha256_block!(digest, sha256_schedule(message, start), constants)
    end
    return digest
end

function sha256_schedule(message::Vector{UInt8}, start::Int)
    w = zeros(UInt32, 64)
    for i in 1:64
        w[(i+3)>>2] = w[(i+3)>>2] << 8 | message[start+i]
    end
    for i in 17:64
        early, late = w[i-15], w[i-2]
        w[i] = w[i-16] + xor(rotations(early, 7, 18), early >> 3) + w[i-7] + xor(rotations(late, 17, 19), late >> 10)
    end
    return w
end

function sha256_block!(digest::Vector{UInt32}, schedule::Vector{UInt32}, constants::Vector{UInt32})
    a, b, c, d, e, f, g, h = digest
    for i in 1:64
        choice, majority = xor(e & f, ~e & g), xor(a & b, a & c, b & c)
        mixed = h + xor(rotations(e, 6, 11), rotate_right(e, 25)) + choice + constants[i] + schedule[i]
        leading = mixed + xor(rotations(a, 2, 13), rotate_right(a, 22)) + majority
        a, b, c, d, e, f, g, h = leading, a, b, c, d + mixed, e, f, g
    end
    for i in 1:8
        digest[i] += (a, b, c, d, e, f, g, h)[i]
    end
end
