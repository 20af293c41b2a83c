# Each filter takes a picture's width and its pixels, and gives new pixels: red, green, blue and alpha, from 0 to 255.

Luma ← {r‿g‿b‿· ← <˘⍉⁼𝕩 ⋄ ⌊((77×r)+(150×g)+29×b)÷256}
Opaque ← {⍉>𝕩∾<255+0×⊑𝕩}
# 𝔽 works on an array of shape height‿width‿4.
_filter ← {⥊𝔽 ∘‿𝕨‿4⥊𝕩}

# @type {(width: number, pixels: Uint8ClampedArray) => Uint8ClampedArray<ArrayBuffer>}
Original ⇐ ⊢

# @type {(width: number, pixels: Uint8ClampedArray) => Uint8ClampedArray<ArrayBuffer>}
Grey ⇐ {Opaque 3⥊<Luma 𝕩} _filter

# @type {(width: number, pixels: Uint8ClampedArray) => Uint8ClampedArray<ArrayBuffer>}
Invert ⇐ {Opaque 255-3↑<˘⍉⁼𝕩} _filter

# @type {(width: number, pixels: Uint8ClampedArray) => Uint8ClampedArray<ArrayBuffer>}
Posterize ⇐ {·𝕊pixels: 85×⌊pixels÷64}

# @type {(width: number, pixels: Uint8ClampedArray) => Uint8ClampedArray<ArrayBuffer>}
Edges ⇐ {
  luma ← Luma 𝕩
  Opaque 3⥊<255⌊4×(|luma-1⌽luma)+|luma-1⌽˘luma
} _filter
