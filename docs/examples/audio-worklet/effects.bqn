# A soft clipper. More drive gives more harmonics, and no sample leaves the range from ¯1 to 1.
# @type {(drive: number, samples: Float32Array) => Float32Array}
Overdrive ⇐ {loud ← 𝕨×𝕩 ⋄ loud÷1+|loud}
