# A matrix of at least 16 by 16 numbers is drawn.
height‿width ← 360‿560
Axis ← {𝕨×¯0.5+(↕𝕩)÷𝕩-1}

# Each pixel is a complex number, a+bi.
a ← height‿width ⥊ ¯0.7+3.6 Axis width
b ← ⍉ width‿height ⥊ 2.3 Axis height

# Square and add, for every pixel at once,
# counting the steps for which each stays near 0.
Step ← {𝕊 x‿y‿count:
  ⟨a+(x×x)-y×y, b+2×x×y, count+4>(x×x)+y×y⟩
}
steps ← 48
count ← 2⊑ Step⍟steps ⟨a, b, 0⟩

# Those that never leave are dark.
√count×count<steps
