# With Time ticked, the program is also timed with
# SIMD, with plain loops and with no optimisation.
text ← 1e6 ⥊ "Sphinx of black quartz, judge my vow! "

# Each block is one loop. With SIMD, it takes
# sixteen characters at a time.
Upper   ← {𝕩-32×(𝕩≥'a')∧𝕩≤'z'}
Letters ← {+´(𝕩≥'A')∧𝕩≤'Z'}

loud ← Upper text
⟨22↑loud, Letters loud⟩
