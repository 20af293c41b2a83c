# Sum each cell's 3 by 3 block, on a board that wraps.
Around ← {𝕩+(1⌽𝕩)+¯1⌽𝕩}
Life ← {
  n ← Around⌾⍉ Around 𝕩
  (n=3)∨𝕩∧n=4
}

glider ← 6‿6 ↑ [0‿1‿0, 0‿0‿1, 1‿1‿1]

# Generations 0 to 4, side by side.
{𝕩⊏"·○"}¨ Life⍟(↕5) glider
