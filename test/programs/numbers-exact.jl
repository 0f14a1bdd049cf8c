# Integers, rationals and complex numbers: division, bits, number theory, text and promotion.
attempt(f) = try f() catch e; typeof(e) end
line(values...) = println(join(map(repr, values), " "))

line(div(-7, 2), fld(-7, 2), cld(-7, 2), rem(-7, 2), mod(-7, 2), mod1(6, 3), div(7, 2, RoundNearest), div(5, 2, RoundNearest))
line(attempt(() -> div(1, 0)), attempt(() -> div(typemin(Int), -1)), attempt(() -> Int8(200)), 200 % Int8, -1 % UInt16)
line(Int8(100) + Int8(100), 0xff + 0x01, 0xff + 1, true + true, typeof(Int32(1) + 0x01), -1 < 0x01, typemax(Int128) + 1 < 0)
line(0x96 >> 4, Int8(-106) >>> 4, 1 << 64, 8 << -2, bitrotate(0x81, 1), bswap(0x1234), count_ones(255), bitstring(Int8(-3)))
line(gcd(84, 36), lcm(4, 6, 10), gcdx(240, 46), invmod(3, 11), powermod(2, 100, 101), isqrt(typemax(Int)), binomial(40, 20))
line(digits(2024), digits(5; base=2, pad=4), ndigits(-1000), string(255; base=16, pad=4), nextpow(2, 17), prevpow(3, 80))
line(parse(Int, " -42 "), parse(UInt8, "ff"; base=16), tryparse(Int8, "128"), tryparse(Int, "1.0"), attempt(() -> factorial(21)))
line(count(isodd, 1:3; init=0x01), sum(Int8[100, 100]), sum([0xff, 0xff]), attempt(() -> Base.checked_length(0:typemax(Int))))

line(6 // -4, 1 // 2 + 1 // 3, (2 // 3)^-2, 7 // 2 % 1, round(Int, 5 // 2), 1 // 3 == 1 / 3, 1 // 4 == 0.25, rationalize(0.375))
line(exponent(7 // 3), exponent(1 // 3), exponent(-1 // 8), attempt(() -> 0 // 0), attempt(() -> typemax(Int) // 1 + 1))
line((3 + 4im) * (3 - 4im), (1 + 7im) / (1 + 2im), abs(3 + 4im), sqrt(-4 + 0im), (1 + im)^4, (1 + im) // 2, conj(2.5im))
line(promote(1, 1 // 2), promote(1 // 2, 0.5f0), promote(2, im), complex(Union{Int,Missing}), map(abs, -2), 1 + missing)
