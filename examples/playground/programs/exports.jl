# An exported function can be called from JavaScript.
# Look at the Wasm tab: the module holds nothing else.
# Download it, and use it without any loader:
#
#   const { instance } = await WebAssembly.instantiate(bytes);
#   instance.exports.smoothstep(0.25);

export smoothstep

function smoothstep(x::Float64)
    t = clamp(x, 0, 1)
    return t^2 * (3 - 2t)
end
