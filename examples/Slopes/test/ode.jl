using Slopes.ODE: order, finished, stopped_by_event, too_many_steps

oscillator(u, p, t) = [u[2], -p[1]^2 * u[1]]
swinging(ω, stop) = Problem(oscillator, [1, 0], (0, stop), [ω])

# Chemical reactions whose rates differ by nine orders of magnitude.
function robertson((a, b, c), p, t)
    slow, fast, fastest = 0.04a, 1e4 * b * c, 3e7 * b^2
    return [fast - slow, slow - fast - fastest, fastest]
end

@testset "ODE" begin
    @testset "$method has its order" for method in (Euler(), Heun(), BogackiShampine(), RK4(), DormandPrince(), Rosenbrock())
        error(dt) = abs(solve(swinging(1.0, 1), method; dt)[end][1] - cos(1))
        @test log2(error(0.05) / error(0.025)) ≈ order(method) atol = 0.2
    end

    @testset "adaptive steps" begin
        loose, tight = (solve(swinging(2.0, 10); reltol, abstol=reltol) for reltol in (1e-4, 1e-10))
        @test loose.status == tight.status == finished
        @test length(loose) < length(tight) ÷ 5
        @test tight[end] ≈ [cos(20), -2sin(20)] atol = 1e-8
        @test all(t -> isapprox(tight(t)[1], cos(2t); atol=1e-6), 0:0.37:10)
        @test_throws DomainError tight(11)
        @test_throws ArgumentError solve(swinging(1.0, 1), RK4())
    end

    @testset "a stiff problem" begin
        problem = Problem(robertson, [1, 0, 0], (0, 40))
        solution = solve(problem, Rosenbrock(); reltol=1e-5)
        @test length(solution) < 500
        @test solution[end] ≈ [0.7158, 9.19e-6, 0.2842] atol = 1e-3
        @test sum(solution[end]) ≈ 1
        @test solve(problem; max_steps=2000).status == too_many_steps
    end

    @testset "events" begin
        ball = Problem((u, p, t) -> [u[2], -10], [5, 0], (0, 1.5))
        height(u, t) = u[1]
        dropped = solve(ball; event=Event(height))
        @test dropped.status == stopped_by_event
        @test dropped.t[end] ≈ 1
        @test solve(ball; event=Event(height, u -> [0, -u[2] / 2]))[end] ≈ [1.25, 0] atol = 1e-9
    end

    @testset "steps on demand" begin
        t, u = first(Iterators.dropwhile(((t, u),) -> u[1] > 0, steps(swinging(1.0, Inf))))
        @test π / 2 <= t < π
        @test u[1] ≈ cos(t) atol = 1e-5
    end

    @testset "derivatives of a solution" begin
        position(ω) = solve(swinging(ω, 3); reltol=1e-9)[end][1]
        @test derivative(position, 2.0) ≈ -3sin(6) rtol = 1e-6
    end
end
