# Run by CBQN. Prints the outcome of each line of a file, as notation.ts describes. In a line, ␤ is a line break.
Commas ← {0=≠⥊𝕩 ? "" ; 1↓∾','⊸∾¨⥊𝕩}
Number ← {𝕩=⌊𝕩 ? 1e9>|𝕩 ? 𝕩≥0 ? •Repr 𝕩 ; '"'∾'"'∾˜•Repr 𝕩}
Plain ← {
  0=•Type 𝕩 ? ∾⟨"[[", Commas •Repr¨≢𝕩, "],[", Commas 𝕊¨𝕩, "]]"⟩ ;
  1=•Type 𝕩 ? Number 𝕩 ;
  2=•Type 𝕩 ? "["∾"]"∾˜•Repr 𝕩-@ ;
  "null"
}
Result ← {v←•BQN (@+10)¨⌾(('␤'=𝕩)⊸/) 𝕩 ⋄ ∾⟨"[", Plain v, ",", Plain ⊑1↑0⥊v, "]"⟩}
Failure ← {𝕊: "Out of memory"≡•CurrentError@ ? •Exit 9 ; 𝕊: "!"∾(∧`(@+10)⊸≠)⊸/•Fmt •CurrentError@}
{•Out Result⎊Failure 𝕩 ⋄ •term.Flush@}¨ •FLines ⊑•args
