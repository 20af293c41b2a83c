Mean ⇐ +´÷≠
Variance ⇐ {Mean ×˜𝕩-Mean 𝕩}
