# What the compiler calls when it keeps the containers of `Any` apart; see compiler/infer/regions.ts.

empty_container(T) = T()

# `buffer_copy!` between two buffers that store the same type in different ways. `bytes` are the target's.
function copy_elements!(target::Buffer, to::UInt32, source::Buffer, from::UInt32, bytes::UInt32)
    stride = buffer_stride(target)
    for i in 0:cast(Int, div_int(bytes, max(stride, 0x00000001)))-1
        if buffer_isassigned(source, from, i)
            buffer_store!(target, to, i, buffer_load(source, from, i))
        else
            buffer_fill!(target, to + cast(UInt32, i) * stride, 0x00, stride)
        end
    end
    return
end
