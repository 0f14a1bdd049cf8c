# The macros that repeat code for each dimension. They are in compiler/expand/cartesian.ts.

export @nloops, @nref, @ncall, @nexprs, @nextract, @nall, @nany, @ntuple, @nif
