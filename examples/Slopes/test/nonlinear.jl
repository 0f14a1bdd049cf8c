@testset "Nonlinear" begin
    @testset "Newton" begin
        @test newton(x -> x^2 - 2, 1) ≈ √2
        # Full steps would diverge from here.
        @test newton(atan, 3.0) ≈ 0 atol = 1e-12
        @test newton(v -> [v[1]^2 + v[2]^2 - 25, v[1] - v[2] + 1], [1.0, 5.0]) ≈ [3, 4]
        @test_throws ConvergenceError newton(x -> x^2 + 1, 0.7)
    end

    @testset "brackets" begin
        @test bracketed_root(cos, 0, 3) ≈ π / 2
        @test bracketed_root(x -> x^9 - 1, 0, 1.5) ≈ 1
        @test_throws ArgumentError bracketed_root(cos, 0, 1)
    end

    @testset "least squares" begin
        # The line through (0, 1), (1, 2) and (2, 4) is 5/6 + 3x/2, and leaves a variance of 1/6.
        fit = least_squares(p -> p[1] .+ p[2] .* [0, 1, 2] .- [1, 2, 4], [0.0, 0.0])
        @test fit.parameters ≈ [5 / 6, 3 / 2]
        @test fit.errors ≈ sqrt.([5 / 36, 1 / 12])
        @test repr(fit) == "Fit(0.8333 ± 0.4, 1.5 ± 0.3)"
    end
end
