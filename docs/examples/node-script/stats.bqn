# The arithmetic mean of a list.
Mean ⇐ +´÷≠

# The Euclidean length of a list.
Norm ⇐ {√+´𝕩×𝕩}

# How many standard deviations each number lies from the mean.
Standardize ⇐ {
  deviation ← 𝕩-Mean 𝕩
  deviation÷√Mean deviation×deviation
}

# The means of each 𝕨 numbers in a row.
MovingMean ⇐ {(+˝˘𝕨↕𝕩)÷𝕨}
