# The machine as a program sees it: 64-bit integers, one processor and Unix paths, whatever the host is.

export WORD_SIZE, CPU_THREADS, ARCH, KERNEL, isunix, islinux, isapple, isbsd, iswindows, isjsvm

const WORD_SIZE = 64
const CPU_THREADS = 1
const ARCH = :wasm32
const KERNEL = :Emscripten
const MACHINE = "wasm32-unknown-unknown"
const CPU_NAME = "generic"

# A module's memory has 32-bit addresses, and grows by pages of 64 KiB.
total_memory() = UInt64(1) << 32
maxrss() = UInt64(memory_pages()) << 16
free_memory() = total_memory() - maxrss()

iswindows(os::Symbol=KERNEL) = os === :Windows || os === :NT
islinux(os::Symbol=KERNEL) = os === :Linux
isapple(os::Symbol=KERNEL) = os === :Apple || os === :Darwin
isbsd(os::Symbol=KERNEL) = isapple(os) || is_listed(os, (:FreeBSD, :OpenBSD, :NetBSD, :DragonFly))
isfreebsd(os::Symbol=KERNEL) = os === :FreeBSD
isopenbsd(os::Symbol=KERNEL) = os === :OpenBSD
isnetbsd(os::Symbol=KERNEL) = os === :NetBSD
isdragonfly(os::Symbol=KERNEL) = os === :DragonFly
isjsvm(os::Symbol=KERNEL) = os === :Emscripten
isunix(os::Symbol=KERNEL) = islinux(os) || isbsd(os) || isjsvm(os)
