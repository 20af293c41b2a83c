# The arithmetic mean of a list.
# @type {(values: number[]) => number}
Mean ⇐ +´÷≠

# The Euclidean length of a list.
# @type {(vector: number[]) => number}
Norm ⇐ {√+´𝕩×𝕩}

# How many standard deviations each number lies from the mean.
# @type {(values: number[]) => number[]}
Standardize ⇐ {
  deviation ← 𝕩-Mean 𝕩
  deviation÷√Mean deviation×deviation
}

# The means of each 𝕨 numbers in a row.
# @type {(width: number, values: number[]) => number[]}
MovingMean ⇐ {(+˝˘𝕨↕𝕩)÷𝕨}
