end Laws

section Statement
set_option hygiene false
local macro "H(" A:ident,* ")" : term => `(H [$[$A:ident],*])
local macro "H(" A:ident,* "|" C:ident,* ")" : term => `(conditional H [$[$A:ident],*] [$[$C:ident],*])
local macro "I(" A:ident,* ";" B:ident,* ")" : term => `(information H [$[$A:ident],*] [$[$B:ident],*] [])
local macro "I(" A:ident,* ";" B:ident,* "|" C:ident,* ")" : term =>
  `(information H [$[$A:ident],*] [$[$B:ident],*] [$[$C:ident],*])
