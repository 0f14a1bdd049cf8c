export reverse!, IndexLinear
