def commonFacts (n : Nat) (A B : List Nat) : List Expr :=
  [.neg (.cond [n] A), .neg (.cond [n] B), .sub (.H [n]) (.info A B [])]

theorem by_common (law : CommonInformation w.H) (n : Nat) (A B : List Nat)
    (test : (claim :: known).all (·.within n) = true ∧ (∀ i ∈ A, i < n) ∧ ∀ i ∈ B, i < n)
    (rest : Valid w (commonFacts n A B ++ known) claim) : Valid w known claim := by
  refine by_extension test.1 (fun x => ?_) rest
  have ⟨W, first, second, size⟩ := law (A.flatMap x) (B.flatMap x)
  let y (i : Nat) := if i < n then x i else [W]
  have a : A.flatMap y = A.flatMap x := flatMap_agree fun i mem => if_pos (test.2.1 i mem)
  have b : B.flatMap y = B.flatMap x := flatMap_agree fun i mem => if_pos (test.2.2 i mem)
  have new : [n].flatMap y = [W] := by simp [y]
  refine ⟨y, fun i h => if_pos h, .cons ?_ (.cons ?_ (.cons ?_ .nil))⟩ <;>
    simp only [Expr.eval, eval_cond, eval_info, a, b, new, first, second, size, List.flatMap_nil] <;>
    grind only
