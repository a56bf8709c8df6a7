end Statement

/-! # The proof

Lean checks all that follows, so none of it needs to be read. First come general results, each of which turns a finite
test into a step of proof. Then the certificate passes those tests, which Lean's kernel computes. -/

noncomputable section
open Field.NormNum
variable {𝕂 𝕍 : Type} [Field 𝕂] [LE 𝕂] [LT 𝕂] [LawfulOrderLT 𝕂] [IsLinearOrder 𝕂] [OrderedRing 𝕂]

/-- An entropy function, and a value for each unknown. -/
structure World (𝕂 𝕍 : Type) [Field 𝕂] [LE 𝕂] where
  H : List 𝕍 → 𝕂
  shannon : Shannon H
  unknowns : List 𝕂

/-- A number that is at least 0. -/
inductive Num | whole (n : Nat) | ratio (n d : Nat) deriving DecidableEq

def Num.eval : Num → 𝕂
  | whole n => OfNat.ofNat n
  | ratio n d => OfNat.ofNat n / OfNat.ofNat d

def Num.rat : Num → Rat
  | whole n => n
  | ratio n d => (n : Rat) / d

theorem ofRat_nat (n : Nat) : (ofRat (n : Rat) : 𝕂) = OfNat.ofNat n := (ofNat_eq n).symm

theorem Num.ofRat_rat (c : Num) : (ofRat c.rat : 𝕂) = c.eval := by
  cases c <;> simp only [rat, eval, ofRat_div, ofRat_nat]

theorem Num.nonneg (c : Num) : (0 : 𝕂) ≤ c.eval := by
  cases c with
  | whole n => exact OrderedRing.ofNat_nonneg n
  | ratio n d =>
    rw [eval, Field.div_eq_mul_inv]
    exact OrderedRing.mul_nonneg (OrderedRing.ofNat_nonneg n)
      (Field.IsOrdered.inv_nonneg_iff.2 (OrderedRing.ofNat_nonneg d))

/-- A linear expression. Variables are numbered, and `x i` is the list that variable i stands for. -/
inductive Expr
  | H (S : List Nat) | unknown (i : Nat) | const (c : Num)
  | times (c : Num) (a : Expr) | neg (a : Expr) | add (a b : Expr) | sub (a b : Expr)

namespace Expr
def zero : Expr := const (.whole 0)
def cond (A C : List Nat) : Expr := sub (H (A ++ C)) (H C)
def info (A B C : List Nat) : Expr := sub (sub (add (H (A ++ C)) (H (B ++ C))) (H (A ++ B ++ C))) (H C)

def eval (w : World 𝕂 𝕍) (x : Nat → List 𝕍) : Expr → 𝕂
  | H S => w.H (S.flatMap x)
  | unknown i => w.unknowns.getD i 0
  | const c => c.eval
  | times c a => c.eval * a.eval w x
  | neg a => -a.eval w x
  | add a b => a.eval w x + b.eval w x
  | sub a b => a.eval w x - b.eval w x

/-- The expression with the variables `f i` in place of each variable i. -/
def subst (f : Nat → List Nat) : Expr → Expr
  | H S => H (S.flatMap f)
  | times c a => times c (a.subst f)
  | neg a => neg (a.subst f)
  | add a b => add (a.subst f) (b.subst f)
  | sub a b => sub (a.subst f) (b.subst f)
  | a => a
end Expr

variable {w : World 𝕂 𝕍} {x : Nat → List 𝕍} {known : List Expr} {claim : Expr}

theorem eval_zero : Expr.zero.eval w x = 0 := rfl

theorem eval_cond (A C) : (Expr.cond A C).eval w x = conditional w.H (A.flatMap x) (C.flatMap x) := by
  simp only [Expr.cond, Expr.eval, conditional, List.flatMap_append]

theorem eval_info (A B C) :
    (Expr.info A B C).eval w x = information w.H (A.flatMap x) (B.flatMap x) (C.flatMap x) := by
  simp only [Expr.info, Expr.eval, information, List.flatMap_append]

theorem eval_subst (f) (a : Expr) : (a.subst f).eval w x = a.eval w fun i => (f i).flatMap x := by
  induction a <;> simp only [Expr.subst, Expr.eval, List.flatMap_assoc, *]

theorem flatMap_subset {A B : List Nat} (h : ∀ i ∈ A, i ∈ B) : A.flatMap x ⊆ B.flatMap x := by
  intro v; simp only [List.mem_flatMap]; exact fun ⟨i, hi, hv⟩ => ⟨i, h i hi, hv⟩

/-! Collecting terms. A term's key is 2m for the set with the bit mask m, 1 for the constant, and 2i+3 for unknown i. -/

def mask : List Nat → Nat
  | [] => 0
  | i :: S => Nat.lor (Nat.pow 2 i) (mask S)

def members (m : Nat) : List Nat := (List.range m).filter m.testBit

theorem mem_members (S : List Nat) (i : Nat) : i ∈ members (mask S) ↔ i ∈ S := by
  have bit : (mask S).testBit i ↔ i ∈ S := by
    induction S with
    | nil => simp [mask]
    | cons j S ih => simp [mask, Nat.testBit_two_pow, ih, eq_comm (a := j)]
  simp only [members, List.mem_filter, List.mem_range, ← bit, and_iff_right_iff_imp]
  exact fun h => Nat.lt_of_lt_of_le Nat.lt_two_pow_self (Nat.ge_two_pow_of_testBit h)

def atom (w : World 𝕂 𝕍) (x : Nat → List 𝕍) (key : Nat) : 𝕂 :=
  if key % 2 = 0 then w.H ((members (key / 2)).flatMap x) else if key = 1 then 1 else w.unknowns.getD (key / 2 - 1) 0

abbrev Terms := List (Nat × Rat)

def value (w : World 𝕂 𝕍) (x : Nat → List 𝕍) : Terms → 𝕂
  | [] => 0
  | (key, c) :: rest => ofRat c * atom w x key + value w x rest

def merge : Nat → Terms → Terms → Terms
  | fuel + 1, (k, c) :: p, (l, d) :: q =>
    bif Nat.beq k l then bif (c + d).num == 0 then merge fuel p q else (k, c + d) :: merge fuel p q
    else bif Nat.ble k l then (k, c) :: merge fuel p ((l, d) :: q) else (l, d) :: merge fuel ((k, c) :: p) q
  | _, p, q => p ++ q

theorem ofRat_eq_zero {c : Rat} (h : (c.num == 0) = true) : (ofRat c : 𝕂) = 0 := by
  rw [Rat.num_eq_zero.1 (eq_of_beq h)]; exact ofRat_nat 0

theorem value_append (p q) : value w x (p ++ q) = value w x p + value w x q := by
  induction p <;> simp only [List.nil_append, List.cons_append, value, *] <;> grind

theorem value_merge (fuel p q) : value w x (merge fuel p q) = value w x p + value w x q := by
  induction fuel generalizing p q with
  | zero => simp only [merge, value_append]
  | succ fuel ih =>
    rcases p with _ | ⟨⟨k, c⟩, p⟩ <;> rcases q with _ | ⟨⟨l, d⟩, q⟩ <;> simp only [merge, value_append]
    have sum := ofRat_add (α := 𝕂) c d
    cases same : Nat.beq k l
    · cases Nat.ble k l <;> simp only [cond, value, ih] <;> grind only
    · obtain rfl := Nat.eq_of_beq_eq_true same
      cases gone : (c + d).num == 0 <;> simp only [cond, value, ih]
      · grind only
      · rw [ofRat_eq_zero gone] at sum; grind only

/-- The terms of k times an expression. -/
def Expr.terms (k : Rat) : Expr → Terms
  | H S => [(Nat.mul 2 (mask S), k)]
  | unknown i => [(2 * i + 3, k)]
  | const c => [(1, k * c.rat)]
  | times c a => a.terms (k * c.rat)
  | neg a => a.terms (-k)
  | add a b => merge 1000000 (a.terms k) (b.terms k)
  | sub a b => merge 1000000 (a.terms k) (b.terms (-k))

theorem atom_mask (S) : atom w x (Nat.mul 2 (mask S)) = w.H (S.flatMap x) := by
  simp [atom]
  exact Std.le_antisymm (w.shannon.monotone _ _ (flatMap_subset fun i => (mem_members S i).1))
    (w.shannon.monotone _ _ (flatMap_subset fun i => (mem_members S i).2))

theorem atom_unknown (i) : atom w x (2 * i + 3) = w.unknowns.getD i 0 := by
  rw [atom, if_neg (by omega), if_neg (by omega), show (2 * i + 3) / 2 - 1 = i by omega]

theorem value_terms (a : Expr) (k) : value w x (a.terms k) = ofRat k * a.eval w x := by
  have one : atom w x 1 = 1 := rfl
  induction a generalizing k <;>
    simp only [Expr.terms, Expr.eval, value, value_merge, atom_mask, atom_unknown, ofRat_mul, ofRat_neg,
      Num.ofRat_rat, *] <;>
    grind only

/-- Whether two expressions are the same, once their terms are collected. -/
def same (a b : Expr) : Bool := ((a.sub b).terms 1).all fun (key, c) => Nat.beq key 0 || c.num == 0

theorem eval_same {a b : Expr} (h : same a b = true) : a.eval w x = b.eval w x := by
  have total := value_terms (w := w) (x := x) (a.sub b) 1
  have one : (ofRat 1 : 𝕂) = 1 := ofRat_nat 1
  have nothing : atom w x 0 = 0 := (atom_mask []).trans w.shannon.empty
  suffices value w x ((a.sub b).terms 1) = 0 by rw [this, one, Expr.eval] at total; grind only
  rw [same] at h
  generalize (a.sub b).terms 1 = p at h
  induction p with
  | nil => rfl
  | cons t p ih =>
    simp only [List.all_cons, Bool.and_eq_true, Bool.or_eq_true] at h
    rw [value, ih h.2]
    rcases h.1 with empty | gone
    · rw [Nat.eq_of_beq_eq_true empty, nothing]; grind only
    · rw [ofRat_eq_zero gone]; grind only

/-! Proofs as sums. -/

def Holds (w : World 𝕂 𝕍) (x : Nat → List 𝕍) (known : List Expr) : Prop := ∀ a ∈ known, 0 ≤ a.eval w x

/-- The claim is at least 0 for all variables that make each known expression at least 0. -/
def Valid (w : World 𝕂 𝕍) (known : List Expr) (claim : Expr) : Prop := ∀ x, Holds w x known → 0 ≤ claim.eval w x

theorem Holds.nil : Holds w x [] := nofun

theorem Holds.cons {a : Expr} (h : 0 ≤ a.eval w x) (rest : Holds w x known) : Holds w x (a :: known) :=
  List.forall_mem_cons.2 ⟨h, rest⟩

theorem Holds.get (h : Holds w x known) (i) : 0 ≤ (known.getD i .zero).eval w x := by
  rw [List.getD_eq_getElem?_getD]
  cases found : known[i]? with
  | none => exact Std.le_refl _
  | some a => exact h a (List.mem_of_getElem? found)

theorem of_le {a b : 𝕂} (h : a ≤ b) : 0 ≤ b - a := by grind
theorem of_eq {a b : 𝕂} (h : a = b) : 0 ≤ b - a := by grind
theorem to_le {a b : 𝕂} (h : 0 ≤ b - a) : a ≤ b := by grind
theorem absurdity (h : (0 : 𝕂) ≤ 0 - 1) : False := by grind

/-- A multiple of I(A;B|C), of a known expression, or of 1. -/
inductive Step | shannon (c : Num) (A B C : List Nat) | known (c : Num) (i : Nat) | slack (c : Num)

def Step.expr (known : List Expr) : Step → Expr
  | shannon c A B C => .times c (.info A B C)
  | .known c i => .times c (known.getD i .zero)
  | slack c => .const c

def pairs : List Expr → List Expr
  | a :: b :: rest => a.add b :: pairs rest
  | rest => rest

/-- The sum as a balanced tree, whose terms are quick to collect. -/
def sum : Nat → List Expr → Expr
  | _, [a] => a
  | 0, all => all.foldr .add .zero
  | depth + 1, all => sum depth (pairs all)

theorem Holds.pairs (h : Holds w x known) : Holds w x (pairs known) := by
  fun_induction _root_.pairs known with
  | case1 a b rest ih =>
    simp only [Holds, List.forall_mem_cons, Expr.eval] at h ⊢
    exact ⟨by have := h.1; have := h.2.1; grind only, ih h.2.2⟩
  | case2 => exact h

theorem Holds.sum (depth) (h : Holds w x known) : 0 ≤ (sum depth known).eval w x := by
  fun_induction _root_.sum depth known with
  | case1 _ a => exact h a (.head _)
  | case2 all other =>
    clear other
    induction all with
    | nil => exact Std.le_refl _
    | cons a rest ih =>
      have ⟨first, others⟩ := List.forall_mem_cons.1 h
      have := ih others
      rw [List.foldr, Expr.eval]; grind only
  | case3 _ _ _ ih => exact ih h.pairs

def adds (known : List Expr) (steps : List Step) (claim : Expr) : Bool :=
  same (sum 20 (steps.map (·.expr known))) claim

theorem by_sum (steps) (test : adds known steps claim = true) : Valid w known claim := by
  intro x h
  rw [← eval_same test]
  refine Holds.sum _ (List.forall_mem_map.2 fun step _ => ?_)
  cases step with
  | shannon c A B C => exact OrderedRing.mul_nonneg c.nonneg (eval_info (w := w) A B C ▸ w.shannon.submodular ..)
  | known c i => exact OrderedRing.mul_nonneg c.nonneg (h.get i)
  | slack c => exact c.nonneg

/-- Whether each item passes a test with its hint. -/
def each {α β : Type} (test : α → β → Bool) : List α → List β → Bool
  | [], _ => true
  | a :: items, b :: hints => test a b && each test items hints
  | _, _ => false

theorem of_each {α β : Type} {test : α → β → Bool} {items hints} (h : each test items hints = true) :
    ∀ a ∈ items, ∃ b, test a b = true := by
  fun_induction each test items hints <;> grind

/-- Use a lemma, with the variables `sets[i]` for its variable i, and a sum for each of its assumptions. -/
theorem by_lemma {needs : List Expr} {gives : Expr} (proved : Valid w needs gives) (sets : List (List Nat))
    (sums : List (List Step))
    (test : each (fun a steps => adds known steps (a.subst (sets.getD · []))) needs sums = true)
    (rest : Valid w (gives.subst (sets.getD · []) :: known) claim) : Valid w known claim := by
  refine fun x h => rest x (.cons ?_ h)
  rw [eval_subst]
  refine proved _ fun a mem => ?_
  have ⟨steps, good⟩ := of_each test a mem
  exact eval_subst (w := w) _ a ▸ by_sum steps good x h
