# The parts from which the compiler builds a very long argument list, as a tuple of run-time length.

loose_tuple(t::Tuple) = variadic_tuple(i -> getfield(t, i), nfields(t))

packed_number(::Type{T}, data::String, i::Int) where {T} = reinterpret(T, word_at(data, 8i - 7))

unpack_numbers(::Type{T}, data::String) where {T} = variadic_tuple(i -> packed_number(T, data, i), ncodeunits(data) >> 3)

function unpack_strings(text::String, ends::String)
    variadic_tuple((ncodeunits(ends) >> 3) - 1) do i
        byte_slice(text, packed_number(Int, ends, i) + 1, packed_number(Int, ends, i + 1))
    end
end
