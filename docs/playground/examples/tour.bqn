# BQN works on whole arrays, from right to left.
# ↕5 counts from 0, and •Show prints.
•Show 1+↕5

# ´ puts a function between the elements.
•Show +´ 1+↕100

# 𝕨 and 𝕩 are a block's two arguments.
# This one compiles to a single loop.
Hypotenuse ← {√(𝕨×𝕨)+𝕩×𝕩}
•Show 3‿5‿8 Hypotenuse 4‿12‿15

# ⌜ makes a table. The last line is the result.
(1+↕3) ×⌜ 1+↕6

# Change something, and press Run or Ctrl-Enter.
