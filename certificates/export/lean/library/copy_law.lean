/-- The copy lemma: any variables A have a copy over any B. Swapping it with A changes no entropy within A, B and the
copy, and given B it is independent of the earlier variables E. This holds if 𝕍 is all the random variables with
finitely many values on the unit interval, or all the subspaces of finite dimension in a space of infinite dimension. -/
def CopyLemma : Prop :=
  ∀ A B E : List 𝕍, ∃ copy : 𝕍 → 𝕍,
    (∀ S T U, S ⊆ A → T ⊆ A → U ⊆ B → H (S ++ T.map copy ++ U) = H (S.map copy ++ T ++ U)) ∧
    (∀ S, S ⊆ E → information H (A.map copy) S B = 0)
