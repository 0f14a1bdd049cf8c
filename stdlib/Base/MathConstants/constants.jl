# The irrational constants, including those that Base does not export.

import Base: π, pi, ℯ

export π, pi, ℯ, e, γ, eulergamma, catalan, φ, golden

const e = ℯ
const γ = Irrational{:γ}()
const eulergamma = γ
const φ = Irrational{:φ}()
const golden = φ
const catalan = Irrational{:catalan}()

Base.Float64(::Irrational{:γ}) = 0.5772156649015329
Base.Float64(::Irrational{:φ}) = 1.618033988749895
Base.Float64(::Irrational{:catalan}) = 0.915965594177219

Base.is_above_float64(::Irrational{:γ}) = false
Base.is_above_float64(::Irrational{:φ}) = false
Base.is_above_float64(::Irrational{:catalan}) = true
