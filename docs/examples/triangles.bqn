# The right triangles whose two shorter sides are whole numbers below 16, and whose third is whole too.
Hypotenuse ← {√(𝕨×𝕨)+𝕩×𝕩}

sides ← 1+↕15
long ← sides Hypotenuse⌜ sides
whole ← (long=⌊long) ∧ sides<⌜sides
•Show > (⥊whole) / ⥊ (sides⋈⌜sides) ∾¨ long
