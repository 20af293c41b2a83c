# The source of layout-4.js, which the last release with value layout 4 built with --minify. It is never built again.
table ⇐ 40‿3⥊0.5+↕120
bits ⇐ 0=3|↕100
nested ⇐ ⟨"ab", 'c', ⟨1‿2, <3⟩, 2‿2⥊"wxyz", 300+↕50⟩
Same ⇐ {𝕩}
Describe ⇐ {⟨≢𝕩, ≡𝕩, ⌽⥊𝕩⟩}
Minus ⇐ {𝕨-𝕩}
Apply ⇐ {𝕎 𝕩}
Field ⇐ {𝕩.Add 𝕩.step ⋄ 𝕩.total}
Counter ⇐ {step⇐𝕩 ⋄ total⇐0 ⋄ Add⇐{total+↩𝕩}}
Long ⇐ {0.5+↕𝕩}
Sum ⇐ {+´𝕩}
Throw ⇐ {𝕩!0}
Catch ⇐ {𝕎⎊(•CurrentError∘@) 𝕩}
