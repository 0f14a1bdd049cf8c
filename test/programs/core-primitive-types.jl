primitive type Byte 8 end
primitive type Int24 <: Signed 24 end
primitive type Float40{Tag} 5 * 8 end
primitive type Handle 64 end

Byte(x::Integer) = reinterpret(Byte, UInt8(x))
Base.UInt8(b::Byte) = reinterpret(UInt8, b)
Base.:+(a::Byte, b::Byte) = Base.add_int(a, b)
println(Byte(200) + Byte(100), " ", UInt8(Byte(7)), " ", Byte(3) === Byte(3), " ", Byte(3) == Byte(4))
println(sizeof(Byte), sizeof(Int24), sizeof(Float40{1}), " ", isprimitivetype(Byte), " ", isbitstype(Int24), " ", fieldnames(Byte))
println(supertype(Int24), " ", bitstring(Byte(5)), " ", length(Set([Byte(1), Byte(2), Byte(1)])))
triples = [reinterpret(Int24, (0x01, 0x02, 0xff)), reinterpret(Int24, (0x00, 0x00, 0x80))]
println([reinterpret(NTuple{3,UInt8}, x) for x in triples])
println(reinterpret(Float40{:a}, (0x01, 0x02, 0x03, 0x04, 0xf5)))
println(Any[reinterpret(Handle, 1.0), Byte(1)], " ", reinterpret(Float64, reinterpret(Handle, 2.5)))
