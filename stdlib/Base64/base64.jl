# Bytes as text, with six bits to a letter.

export base64encode, base64decode, stringmime

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
const PADDING = UInt8('=')

base64encode(values...; context=nothing) = base64encode(write, values...; context)

function base64encode(write_values::Function, values...; context=nothing)
    buffer = IOBuffer()
    write_values(in_context(buffer, context), values...)
    bytes = take!(buffer)
    text = new_string(4 * cld(length(bytes), 3))
    for group in 0:cld(length(bytes), 3)-1
        count = min(length(bytes) - 3group, 3)
        bits = sum(k -> Int(bytes[3group+k]) << (24 - 8k), 1:count)
        for k in 1:4
            set_byte!(text, 4group + k, k <= count + 1 ? byte_at(LETTERS, bits >> (24 - 6k) & 63 + 1) : PADDING)
        end
    end
    return text
end

# Anything that is neither a letter nor padding, such as a line break, is passed over.
function base64decode(text::Union{AbstractString,AbstractVector{UInt8}})
    bytes = UInt8[]
    bits = count = 0
    for byte in (text isa AbstractString ? codeunits(String(text)) : text)
        if byte == PADDING
            count == 6 && throw_malformed()
            count = 0
        elseif (position = find_byte(LETTERS, byte, 1)) > 0
            bits, count = bits << 6 | (position - 1), count + 6
            count >= 8 && push!(bytes, (bits >> (count -= 8)) % UInt8)
        end
    end
    return count == 6 ? throw_malformed() : bytes
end

@cold throw_malformed() = throw_invalid("malformed base64 sequence")

function stringmime(mime::Union{MIME,AbstractString}, x; context=nothing)
    shown = repr(mime, x; context)
    return shown isa String ? shown : base64encode(shown)
end
