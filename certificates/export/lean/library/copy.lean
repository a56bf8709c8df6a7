/-- What a proof uses of a copy. -/
inductive CopyFact | swap (S T U : List Nat) | independent (S : List Nat)

def copies (n : Nat) (of S : List Nat) : List Nat := S.map (n + of.idxOf ·)

def CopyFact.expr (n : Nat) (of over : List Nat) : CopyFact → Expr
  | swap S T U => .sub (.H (S ++ copies n of T ++ U)) (.H (copies n of S ++ T ++ U))
  | independent S => .neg (.info (copies n of of) S over)

def CopyFact.fits (n : Nat) (of over : List Nat) : CopyFact → Bool
  | swap S T U => (∀ i ∈ S, i ∈ of) ∧ (∀ i ∈ T, i ∈ of) ∧ ∀ i ∈ U, i ∈ over
  | independent S => ∀ i ∈ S, i < n

theorem by_copy (law : CopyLemma w.H) (n : Nat) (of over : List Nat) (facts : List CopyFact)
    (test : (claim :: known).all (·.within n) = true ∧ (∀ i ∈ of, i < n) ∧ (∀ i ∈ over, i < n) ∧
      facts.all (·.fits n of over) = true)
    (rest : Valid w (facts.map (·.expr n of over) ++ known) claim) : Valid w known claim := by
  have ⟨fresh, originals, base, fit⟩ := test
  refine by_extension fresh (fun x => ?_) rest
  have ⟨copy, swaps, apart⟩ := law (of.flatMap x) (over.flatMap x) ((List.range n).flatMap x)
  let y (i : Nat) := if i < n then x i else (x (of.getD (i - n) 0)).map copy
  have old (S : List Nat) (h : ∀ i ∈ S, i < n) : S.flatMap y = S.flatMap x :=
    flatMap_agree fun i mem => if_pos (h i mem)
  have new (S : List Nat) (h : ∀ i ∈ S, i ∈ of) : (copies n of S).flatMap y = (S.flatMap x).map copy := by
    rw [copies, List.flatMap_map, List.map_flatMap]
    refine flatMap_agree fun i mem => (if_neg (by omega)).trans ?_
    simp [List.idxOf_lt_length_of_mem (h i mem)]
  refine ⟨y, fun i h => if_pos h, List.forall_mem_map.2 fun fact mem => ?_⟩
  have fits := List.all_eq_true.1 fit fact mem
  cases fact with
  | swap S T U =>
    have ⟨s, t, u⟩ := _root_.of_decide_eq_true fits
    simp only [CopyFact.expr, Expr.eval, List.flatMap_append, new S s, new T t, old U fun i h => base i (u i h),
      old S fun i h => originals i (s i h), old T fun i h => originals i (t i h)]
    exact of_eq (swaps _ _ _ (flatMap_subset s) (flatMap_subset t) (flatMap_subset u)).symm
  | independent S =>
    have s := _root_.of_decide_eq_true fits
    rw [CopyFact.expr, Expr.eval, eval_info, new of fun _ h => h, old S s, old over base,
      apart _ (flatMap_subset fun i h => List.mem_range.2 (s i h))]
    grind only
