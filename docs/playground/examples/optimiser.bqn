# Open the Optimiser tab. A rule fires only where
# it cannot change the result.
n ← ↕1000

# n holds integers, so adding 0 does nothing, and
# division by a constant needs no divide.
digits ← 10|⌊(n+0)÷100

# Logic on booleans becomes bitwise, and the sum
# joins the same loop.
•Show +´(digits>2)∧¬digits=7

# 𝕩-𝕩 is not always 0, so that rule is withheld.
Zero ← {𝕩-𝕩}
Zero¨ ⟨5, ∞, "ab"⟩
