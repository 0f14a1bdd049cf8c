@testset "Systems" begin
    # The macro's own variables must not hide these, nor its states change them.
    u, p, prey = 2.0, 0.5, "untouched"
    hunting = @system begin
        @parameters birth death
        meetings = p * prey * predators
        prey' = birth * prey - meetings
        predators' = meetings - death * predators + u * t
    end

    @test hunting([4.0, 1.0], [1.0, 3.0], 10.0) == [2, 19]
    @test prey == "untouched"
    @test hunting.states == [:prey, :predators]
    @test startswith(repr(hunting), "prey' = birth * prey - meetings\npredators' = ")
    @test_throws DimensionMismatch hunting([1.0], [1.0, 3.0], 0.0)
    @test jacobian(state -> hunting(state, [1.0, 3.0], 0.0), [4.0, 1.0]) == [0.5 -2; 0.5 -1]

    @test sprint(io -> chart(io, x -> [x, 2 - x], 0, 2; width=3, height=3, labels=("up", "down"))) == """
               2 |o *
                 | o
               0 |* o
                 +---
                  0 2
                  * up   o down
        """
end
