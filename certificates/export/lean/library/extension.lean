/-! Auxiliary variables, numbered from n. Nothing that is known or claimed so far may name them. -/

def Expr.within (n : Nat) : Expr → Bool
  | H S => S.all (Nat.blt · n)
  | times _ a | neg a => a.within n
  | add a b | sub a b => a.within n && b.within n
  | _ => true

theorem flatMap_agree {y : Nat → List 𝕍} {S : List Nat} (h : ∀ i ∈ S, y i = x i) : S.flatMap y = S.flatMap x := by
  simp only [List.flatMap, List.map_congr_left h]

theorem eval_within {n y} (agree : ∀ i < n, y i = x i) (a : Expr) (h : a.within n = true) : a.eval w y = a.eval w x := by
  induction a with
  | H S => exact congrArg w.H (flatMap_agree fun i mem => agree i (by simpa using List.all_eq_true.1 h i mem))
  | _ => simp_all [Expr.within, Expr.eval]

theorem by_extension {n facts} (fresh : (claim :: known).all (·.within n) = true)
    (extension : ∀ x : Nat → List 𝕍, ∃ y, (∀ i < n, y i = x i) ∧ Holds w y facts)
    (rest : Valid w (facts ++ known) claim) : Valid w known claim := by
  intro x holds
  have ⟨y, agree, new⟩ := extension x
  have kept (a) (mem : a ∈ claim :: known) := eval_within (w := w) agree a (List.all_eq_true.1 fresh a mem)
  rw [← kept claim (.head _)]
  exact rest y (List.forall_mem_append.2 ⟨new, fun a mem => kept a (.tail _ mem) ▸ holds a mem⟩)
