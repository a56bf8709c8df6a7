/-- The variables at any positions of A have the entropy of those at the same positions of B. -/
def Alike (A B : List 𝕍) : Prop :=
  ∀ positions : List Nat, H (positions.filterMap (A[·]?)) = H (positions.filterMap (B[·]?))
