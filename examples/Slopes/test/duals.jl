softplus(x::AbstractFloat) = log1p(exp(x))
@rule softplus(x) = 1 / (1 + exp(-x))

central_difference(f, x; h=1e-6) = (f(x + h) - f(x - h)) / 2h

@testset "Duals" begin
    x, y = Dual(3.0, 1.0, 0.0), Dual(4.0, 0.0, 1.0)

    @testset "arithmetic" begin
        @test partials(x + y) == (1, 1)
        @test partials(x - 2y) == (1, -2)
        @test partials(x * y) == (4, 3)
        @test partials(x / y) == (1 / 4, -3 / 16)
        @test partials(x^3) == (27, 0)
        @test partials((-x)^2.0) == (6, 0)
        @test all(partials(x^y) .≈ (108, 81log(3)))
        @test partials(hypot(x, y)) == (0.6, 0.8)
        @test partials(atan(y, x)) == (-4 / 25, 3 / 25)
        @test partials(abs(-x)) == (1, 0)
        @test partials(floor(x)) == (0, 0)
    end

    @testset "as real numbers" begin
        @test x < y && x == 3 && 3.5 <= y
        @test max(x, y) === y
        @test promote_type(typeof(Dual(1, 1)), Float64) == typeof(Dual(1.0, 1.0))
        @test partials(π * x) == (Float64(π), 0)
        @test value(sum([x, y, 1])) == 8
        @test repr(x) == "Dual(3.0, 1.0, 0.0)"
    end

    @testset "the rule for $f" for f in (inv, sqrt, cbrt, exp, expm1, log, log10, sin, cos, tan, asin, atan, tanh, softplus)
        @test derivative(f, 0.3) ≈ central_difference(f, 0.3) rtol = 1e-7
    end
end
