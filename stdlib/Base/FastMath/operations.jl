# The operations that `@fastmath` stands for. They may reorder their operands, and here do not.

const add_fast = +
const sub_fast = -
const mul_fast = *
const div_fast = /
const pow_fast = ^
const min_fast = min
const max_fast = max
const abs_fast = abs
const inv_fast = inv
const sqrt_fast = sqrt
const exp_fast = exp
const log_fast = log
