/-! Symmetry. Of all rearrangements of the variables, take those that keep the assumptions and the claim's value. Each
symmetry permutes them, so in the sum of the proof over all of them the symmetry steps cancel. -/

section Averaging
variable {α : Type}

def total (f : α → 𝕂) : List α → 𝕂
  | [] => 0
  | a :: rest => f a + total f rest

theorem total_perm (f : α → 𝕂) {A B : List α} (h : A.Perm B) : total f A = total f B := by
  induction h <;> simp only [total, *] <;> grind only

theorem total_negative (f : α → 𝕂) (A : List α) (h : ∀ a ∈ A, f a < 0) : A = [] ∨ total f A < 0 := by
  induction A with
  | nil => exact .inl rfl
  | cons a A ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.1 h
    rcases ih others with rfl | less <;> simp only [total] <;> grind only

theorem pigeonhole {A B : List α} (distinct : A.Nodup) (within : A ⊆ B) (long : B.length ≤ A.length) : A.Perm B := by
  classical
  induction A generalizing B with
  | nil => simp_all
  | cons a A ih =>
    have mem : a ∈ B := within (.head _)
    refine .trans (.cons a (ih (by grind) (fun b hb => ?_) (by grind))) (List.perm_cons_erase mem).symm
    exact (List.mem_erase_of_ne (by grind)).2 (within (.tail _ hb))

theorem total_moved (f : α → 𝕂) {A : List α} (g : α → α) (distinct : A.Nodup) (closed : ∀ a ∈ A, g a ∈ A)
    (injective : ∀ a b, g a = g b → a = b) : total (fun a => f (g a)) A = total f A := by
  have moved : (A.map g).Perm A :=
    pigeonhole (List.Pairwise.map g (fun a b ne eq => ne (injective a b eq)) distinct)
      (List.forall_mem_map.2 closed) (by simp)
  rw [← total_perm f moved]
  clear moved closed distinct
  induction A <;> simp only [List.map, total, *]

theorem select (P : α → Prop) (A : List α) : ∃ B : List α, B.Nodup ∧ ∀ a, a ∈ B ↔ a ∈ A ∧ P a := by
  induction A with
  | nil => exact ⟨[], by simp⟩
  | cons a A ih =>
    have ⟨B, distinct, mem⟩ := ih
    by_cases h : P a ∧ a ∉ B
    · exact ⟨a :: B, by grind⟩
    · exact ⟨B, by grind⟩

theorem finitely_many (x : Nat → α) (values : List α) (n : Nat) :
    ∃ all : List (Nat → α), ∀ y, (∀ i < n, y i ∈ values) → (∀ i, n ≤ i → y i = x i) → y ∈ all := by
  induction n with
  | zero => exact ⟨[x], fun y _ h => List.mem_singleton.2 (funext fun i => h i (Nat.zero_le i))⟩
  | succ n ih =>
    have ⟨all, complete⟩ := ih
    refine ⟨all.flatMap fun y => values.map fun v i => if i = n then v else y i, fun y low high => ?_⟩
    refine List.mem_flatMap.2 ⟨fun i => if i = n then x n else y i, complete _ (by grind) (by grind), ?_⟩
    exact List.mem_map.2 ⟨y n, by grind, by grind⟩
end Averaging

/-- Whether two expressions are written alike, but for the order within sets. It is much quicker than `same`. -/
def like : Expr → Expr → Bool
  | .H S, .H T => Nat.beq (mask S) (mask T)
  | .unknown i, .unknown j => Nat.beq i j
  | .const c, .const d => c = d
  | .times c a, .times d b => c = d && like a b
  | .add a c, .add b d | .sub a c, .sub b d => like a b && like c d
  | _, _ => false

theorem eval_like {a b : Expr} (h : (like a b || same a b) = true) : a.eval w x = b.eval w x := by
  refine ((Bool.or_eq_true ..).mp h).elim (fun alike => ?_) eval_same
  clear h
  fun_induction like a b with
  | case1 S T => simp only [Expr.eval, ← atom_mask, Nat.eq_of_beq_eq_true alike]
  | _ => simp_all only [Expr.eval, Bool.and_eq_true, decide_eq_true_eq, Nat.beq_eq, Bool.false_eq_true]

/-- A permutation of the variables, the place of each assumption's image, and what the proof moves by it. -/
structure Move where
  map : List Nat
  images : List Nat
  moved : Expr

def Move.at (m : Move) (i : Nat) : Nat := m.map.getD i i
def Move.apply (m : Move) (a : Expr) : Expr := a.subst fun i => [m.at i]
def Move.takes (m : Move) (a b : Expr) : Bool := like (m.apply a) b || same (m.apply a) b

def Move.keeps (m : Move) (n : Nat) (known : List Expr) (claim : Expr) : Bool :=
  (m.map.length = n ∧ ∀ i ∈ List.range n, m.at i < n ∧ m.at (m.map.idxOf i) = i) &&
    (same (m.apply claim) claim && each (fun a i => m.takes a (known.getD i .zero)) known m.images)

/-- The sum of the symmetry steps. -/
def drift : List Move → Expr
  | [] => .zero
  | m :: moves => (m.moved.sub (m.apply m.moved)).add (drift moves)

theorem eval_apply (m : Move) (a : Expr) : (m.apply a).eval w x = a.eval w fun i => x (m.at i) := by
  simp [Move.apply, eval_subst]

theorem total_drift (all : List (Nat → List 𝕍)) (moves : List Move)
    (h : ∀ m ∈ moves, total (fun y => m.moved.eval w fun i => y (m.at i)) all = total (m.moved.eval w ·) all) :
    total ((drift moves).eval w ·) all = 0 := by
  induction moves with
  | nil => clear h; induction all <;> simp only [total, drift, eval_zero] at * <;> grind only
  | cons m moves ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.1 h
    have split (f g k : (Nat → List 𝕍) → 𝕂) (A) :
        total (fun y => f y - g y + k y) A = total f A - total g A + total k A := by
      induction A <;> simp only [total, *] <;> grind only
    simp only [drift, Expr.eval, eval_apply, split, first, ih others]
    grind only

theorem by_symmetry (n : Nat) (moves : List Move) (test : moves.all (·.keeps n known claim) = true)
    (rest : Valid w known (claim.sub (drift moves))) : Valid w known claim := by
  intro x holds
  let values := (List.range n).map x
  let Good (y : Nat → List 𝕍) : Prop :=
    (∀ i < n, y i ∈ values) ∧ (∀ i, n ≤ i → y i = x i) ∧ Holds w y known ∧ claim.eval w y = claim.eval w x
  have ⟨many, complete⟩ := finitely_many x values n
  have ⟨all, distinct, selected⟩ := select Good many
  have mem (y) : y ∈ all ↔ Good y := (selected y).trans ⟨(·.2), fun h => ⟨complete y h.1 h.2.1, h⟩⟩
  have own : x ∈ all := (mem x).2 ⟨fun i h => List.mem_map_of_mem (List.mem_range.2 h), fun _ _ => rfl, holds, rfl⟩
  have cancels := total_drift (w := w) all moves fun m listed => by
    have keeps := List.all_eq_true.1 test m listed
    simp only [Move.keeps, Bool.and_eq_true, decide_eq_true_eq, List.mem_range] at keeps
    have ⟨⟨length, permutes⟩, kept, images⟩ := keeps
    have fixed (i) (h : n ≤ i) : m.at i = i := by simp [Move.at, length, h]
    refine total_moved (m.moved.eval w ·) (fun y i => y (m.at i)) distinct (fun y hy => ?_) fun y z h => ?_
    · have ⟨low, high, assumed, equal⟩ := (mem y).1 hy
      refine (mem _).2 ⟨fun i h => low _ (permutes i h).1, fun i h => by simp only [fixed i h, high i h], ?_, ?_⟩
      · intro a listed
        have ⟨i, image⟩ := of_each images a listed
        rw [← eval_apply, eval_like image]; exact assumed.get i
      · rw [← eval_apply, eval_same kept, equal]
    · funext i
      by_cases low : i < n
      · simpa only [(permutes i low).2] using congrFun h (m.map.idxOf i)
      · simpa only [fixed i (by omega)] using congrFun h i
  refine Classical.byContradiction fun negative => ?_
  have less := total_negative ((drift moves).eval w ·) all fun y hy => by
    have ⟨_, _, assumed, equal⟩ := (mem y).1 hy
    have bound := rest y assumed
    rw [Expr.eval, equal] at bound
    grind only
  rcases less with rfl | less
  · cases own
  · rw [cancels] at less; exact Std.lt_irrefl less
