# Julia's home of the rounding modes.

export RoundingMode, RoundNearest, RoundNearestTiesAway, RoundNearestTiesUp, RoundToZero, RoundFromZero, RoundUp,
    RoundDown, rounding, setrounding, get_zero_subnormals, set_zero_subnormals
