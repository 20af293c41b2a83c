# Blocks become JavaScript functions, and conditions
# become if statements. See the JavaScript tab.
size ← 8

# 𝕩 has the column of the queen in each row so far.
Free ← {
  away ← ⌽1+↕≠𝕩
  (¬∊⟜(𝕩∾(𝕩+away)∾𝕩-away))⊸/ ↕size
}
Solve ← {
  size=≠𝕩 ? ⋈𝕩 ;
  ∾ Solve¨ 𝕩⊸∾¨ Free 𝕩
}

boards ← Solve ⟨⟩
•Out (•Fmt ≠boards)∾" solutions. The first is:"
((⊑boards) =⌜ ↕size) ⊏ "·Q"
