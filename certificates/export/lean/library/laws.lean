/-
This file needs Lean 4 and no library. Run `lean FILE`: if it prints nothing, the theorem is proved.
Read as far as the end of `Statement`, and see that the last theorem is `main : Statement`.

𝕍 is any collection of random variables, and `H A` is the joint entropy of the list A. Its values lie in any ordered
field 𝕂, such as the real numbers. The laws of entropy are hypotheses, and are not derived from probability.
-/
open Lean.Grind Std
set_option autoImplicit false
set_option linter.all false
set_option linter.unusedVariables false
set_option linter.unusedSectionVars false
set_option maxRecDepth 100000
set_option maxHeartbeats 0

section Laws
variable {𝕂 𝕍 : Type} [Field 𝕂] [LE 𝕂] (H : List 𝕍 → 𝕂)

/-- H(A | C). -/
def conditional (A C : List 𝕍) : 𝕂 := H (A ++ C) - H C

/-- I(A ; B | C). -/
def information (A B C : List 𝕍) : 𝕂 := H (A ++ C) + H (B ++ C) - H (A ++ B ++ C) - H C

/-- Shannon's laws. By the second, order and repeats in a list do not matter. -/
structure Shannon : Prop where
  empty : H [] = 0
  monotone : ∀ A B, A ⊆ B → H A ≤ H B
  submodular : ∀ A B C, 0 ≤ information H A B C
