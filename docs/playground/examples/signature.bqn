# A signature makes an export a plain loop,
# with no runtime: see the JavaScript tab.
# JavaScript calls it as Loudness(samples).

# @type {(samples: Float32Array) => number}
Loudness ⇐ {√(+´×˜𝕩)÷≠𝕩}
