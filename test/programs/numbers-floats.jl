# Floats: their structure, rounding, text and elementary functions.
attempt(f) = try f() catch e; typeof(e) end
line(values...) = println(join(map(repr, values), " "))

line(0.1 + 0.2, 1e6, 123456.0, 1e-5, 1.5f10, Float16(0.1), -0.0, Inf32, parse(Float64, "2.5e-3"), tryparse(Float64, "1e"))
line(eps(), nextfloat(0.0), prevfloat(Inf), frexp(48.0), ldexp(0.75, 6), significand(10.0), exponent(0.1), modf(-2.5))
line(round(2.5), round(2.5, RoundNearestTiesAway), round(1234.5678; digits=2), round(1234.5678; sigdigits=2), floor(Int, -0.5))
line(floor(Float16, 100_000), ceil(Float32, 16_777_217), attempt(() -> round(Int8, 127.5)), attempt(() -> Int(0.5)))
line(NaN == NaN, isequal(NaN, NaN), isless(-0.0, 0.0), max(1, NaN), 2^53 + 1 == 2.0^53, 2^53 + 1 > 2.0^53, 1 ≈ 1 + 1e-10)
line(rem(5.5, -2), mod(5.5, -2), fld(6.0, 0.1), clamp(7, 0.0, 5.0), clamp!([-3, 1, 9], 0, 5), fma(0.1, 10.0, -1.0))
line(√16, ∛-27, ∜81, .√[4, 9], hypot(3e200, 4e200) ≈ 5e200, 2.0^-1074, 2^0.5 == √2, attempt(() -> √-1), attempt(() -> log(-1)))
line(exp(0), log(ℯ), log2(1024), log10(1000), sinpi(1), cospi(1), sind(30), tand(45), atan(1, -1) == 3π / 4, sin(π))

# Each identity holds to a few units in the last place, over arguments of very different sizes.
is_close(a, b) = abs(a - b) <= 4eps(b)
arguments = (1e-9, 0.3, 1.0, 2.5, 17.0, 300.0)
line(all(x -> is_close(sin(x)^2 + cos(x)^2, 1.0), arguments), all(x -> is_close(log1p(expm1(x)), x), arguments))
line(all(x -> is_close(asinh(sinh(x)), x), arguments), all(x -> is_close(cbrt(x)^3, x), arguments), sin(1e22))
line(set_zero_subnormals(true), get_zero_subnormals(), Base.promote_op(/, Int, Int), Base.promote_op(+, Float32, Bool))
