text ← "It was the best of times, it was the worst of times,
it was the age of wisdom, it was the age of foolishness"

lower  ← text+32×(text≥'A')∧text≤'Z'
letter ← (lower≥'a')∧lower≤'z'

# Number each word's letters, and group by number.
starts ← letter>»letter
words  ← (¯1+letter×+`starts) ⊔ lower

# ⍷ keeps the first of each, and ⊐ numbers them.
counts ← ≠¨⊔⊐words
6↑(⍒counts) ⊏ ⍉(⍷words)≍counts
