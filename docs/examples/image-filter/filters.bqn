# Each filter takes and gives an array of shape height‿width‿4: red, green, blue and alpha, from 0 to 255.

Luma ← {r‿g‿b‿· ← <˘⍉⁼𝕩 ⋄ ⌊((77×r)+(150×g)+29×b)÷256}
Opaque ← {⍉>𝕩∾<255+0×⊑𝕩}

Original ⇐ ⊢
Grey ⇐ {Opaque 3⥊<Luma 𝕩}
Invert ⇐ {Opaque 255-3↑<˘⍉⁼𝕩}
Posterize ⇐ {85×⌊𝕩÷64}
Edges ⇐ {
  luma ← Luma 𝕩
  Opaque 3⥊<255⌊4×(|luma-1⌽luma)+|luma-1⌽˘luma
}
