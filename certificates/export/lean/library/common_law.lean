/-- Any A and B have a common information W. This holds for subspaces, where W is the intersection and H the dimension,
and so for linear codes. It does not hold for all random variables. -/
def CommonInformation : Prop :=
  ∀ A B : List 𝕍, ∃ W : 𝕍, conditional H [W] A = 0 ∧ conditional H [W] B = 0 ∧ H [W] = information H A B []
