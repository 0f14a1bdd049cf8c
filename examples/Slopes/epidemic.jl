# Recovers the rates of an epidemic from noisy counts, by differentiating through the solver.
using Slopes

sir = @system begin
    @parameters contact recovery
    infections = contact * S * I / (S + I + R)
    S' = -infections
    I' = infections - recovery * I
    R' = recovery * I
end

simulate(rates) = solve(Problem(sir, [990, 10, 0], (0, 60), rates))
infected(rates, days) = [state[2] for state in simulate(rates).(days)]

days = 5:5:60
counts = [round(count * (1 + 0.05sin(7day))) for (day, count) in zip(days, infected([0.4, 0.1], days))]

fit = least_squares(rates -> infected(rates, days) - counts, [0.6, 0.2])
println(sir, "\n\n", fit, "\n")
chart(simulate(fit.parameters), 0, 60; labels=("susceptible", "infected", "recovered"))
