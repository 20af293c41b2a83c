⟨Mean, Variance⟩ ← •Import "moments.bqn"

# The standard deviation.
# @type {(x: Float64Array) => number}
Deviation ⇐ {√Variance 𝕩}

# The numbers, less their mean.
# @type {(x: Float64Array) => Float64Array}
Center ⇐ {𝕩-Mean 𝕩}

# The distinct labels, in order.
# @type {(labels: string[]) => string[]}
Levels ⇐ {∧⍷𝕩}

# Any value, as BQN displays it.
Display ⇐ {•Fmt 𝕩}
