# `@btime`, `@belapsed` and `@ballocated` are built in. The rest of this package is not supported.

export BenchmarkGroup, judge, loadparams!, tune!, warmup
