banana(v) = (1 - v[1])^2 + 100 * (v[2] - v[1]^2)^2

function babylonian_root(x)
    root = x
    while abs(root^2 - x) > 1e-14
        root = (root + x / root) / 2
    end
    return root
end

@testset "Differentiation" begin
    @testset "one variable" begin
        @test derivative(x -> x^3 - 2x, 2) === 10
        @test derivative(_ -> 7.0, 1.0) === 0.0
        @test derivative(t -> [cos(t), sin(t)], 0.0) == [0, 1]
        @test derivative(babylonian_root, 4.0) ≈ 1 / 4
        @test derivative(derivative(derivative(sin)))(0.0) == -1
    end

    @testset "nested differentiations stay apart" begin
        @test derivative(x -> x * derivative(y -> x + y, one(x)), 1.0) == 1
        @test_throws Slopes.Duals.TagError derivative(x -> x * derivative(y -> x + y, 1.0), 1.0)
    end

    @testset "many variables" begin
        @test gradient(banana, [1, 1]) == [0, 0]
        @test hessian(banana, [1.0, 1.0]) == [802 -400; -400 200]
        @test gradient(v -> sum(abs2, v), collect(1.0:9.0)) == 2:2:18
        @test jacobian(v -> [v[1] * v[2], 5, v[2]], [2.0, 3.0]) == [3 2; 0 0; 0 1]
        @test_throws ArgumentError gradient(banana, Float64[])
    end
end
