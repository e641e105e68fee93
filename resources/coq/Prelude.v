(* What the statements of ESC Workbench are written in, and the tactics for proving them. It holds no axiom. *)
From Coq Require Export ZArith Lia.
From Coq Require Import ZifyClasses.
#[global] Open Scope Z_scope.

(* Objects are numbered, so that [lia] can compare them. Classes are objects too. *)
Definition ref := Z.

(* JML's logic is classical. A statement takes that as a premise, so that its proof needs no axiom. *)
Definition excluded_middle := forall P : Prop, {P} + {~ P}.

Notation is_byte x := (-128 <= x <= 127).
Notation is_short x := (-32768 <= x <= 32767).
Notation is_char x := (0 <= x <= 65535).
Notation is_int x := (-2147483648 <= x <= 2147483647).
Notation is_long x := (-9223372036854775808 <= x <= 9223372036854775807).

Definition to_byte x := (x + 128) mod 256 - 128.
Definition to_short x := (x + 32768) mod 65536 - 32768.
Definition to_char x := x mod 65536.
Definition to_int x := (x + 2147483648) mod 4294967296 - 2147483648.
Definition to_long x := (x + 9223372036854775808) mod 18446744073709551616 - 9223372036854775808.

(* A field is a function of its object, and an array is one of its index. *)
Definition update {A : Type} (map : Z -> A) (key : Z) (value : A) : Z -> A :=
  fun other => if Z.eq_dec other key then value else map other.

Lemma update_same : forall A (map : Z -> A) key value, update map key value key = value.
Proof. intros; unfold update; destruct (Z.eq_dec key key); congruence. Qed.

Lemma update_other : forall A (map : Z -> A) key value other, other <> key -> update map key value other = map other.
Proof. intros; unfold update; destruct (Z.eq_dec other key); congruence. Qed.

(* [lia] takes a Boolean for 0 or 1. The standard library's way is to split cases on each, which is far slower. *)
#[global] Instance boolean_as_bit : InjTyp bool Z.
Proof. refine (mkinj _ _ Z.b2z (fun bit => 0 <= bit <= 1) _). now intros []. Defined.
Add Zify InjTyp boolean_as_bit.
#[global] Instance true_as_bit : CstOp true := { TCst := 1; TCstInj := eq_refl }.
Add Zify CstOp true_as_bit.
#[global] Instance false_as_bit : CstOp false := { TCst := 0; TCstInj := eq_refl }.
Add Zify CstOp false_as_bit.
#[global] Instance equal_bits : BinRel (@eq bool).
Proof. refine {| TR := @eq Z |}. intros [] []; simpl; intuition discriminate. Defined.
Add Zify BinRel equal_bits.

(* Opens a statement. Its variables and hypotheses keep their names. *)
Ltac start := red; intros.

(* Splits conjunctions, and draws the conclusions that need no choice. *)
Ltac flatten :=
  repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : exists _, _ |- _ => destruct H
  | H : true = true <-> _ |- _ => apply proj1 in H
  | H : ?b = true <-> _, K : ~ ?b = true |- _ => is_var b; rewrite H in K; clear H
  | H : ?b = true |- _ => is_var b; subst b
  | H : ?x = ?x |- _ => clear H
  | H : ?x = ?x -> _ |- _ => specialize (H eq_refl)
  | H : ?x <> ?x -> _ |- _ => clear H
  | H : ?A -> _, K : ?A |- _ => match type of A with Prop => specialize (H K) end
  | H : ?A \/ _, K : ~ ?A |- _ => destruct H as [H | H]; [destruct (K H) |]
  end.

Ltac instance H x :=
  let P := type of (H x) in
  let P := eval cbv beta in P in
  lazymatch goal with _ : P |- _ => fail | _ => assert P by exact (H x) end.

(* Uses each statement about all objects at the objects that are known not to be null. *)
Ltac at_objects :=
  repeat match goal with
  | H : forall _ : ref, _ |- _ =>
    repeat match goal with _ : ~ @eq ref ?x _ |- _ => instance H x end; clear H
  end.

(* Uses each statement about all numbers at the indices that the goal and the other hypotheses read. *)
Ltac at_indices :=
  repeat match goal with
  | H : forall _ : Z, _ |- _ =>
    repeat match goal with
    | map : ref -> Z -> _ |- context [?read _ ?i] => constr_eq map read; instance H i
    | map : ref -> Z -> _, _ : context [?read _ ?i] |- _ => constr_eq map read; instance H i
    end; clear H
  end.

(* Follows each way through the routine. *)
Ltac each_path :=
  repeat match goal with
  | H : ?p = true \/ _ |- _ => is_var p; destruct H; subst; flatten
  end.

Ltac each_choice :=
  unfold update in *;
  repeat (match goal with
  | |- context [if ?c then _ else _] => destruct c
  | _ : context [if ?c then _ else _] |- _ => destruct c
  end; subst; cbv beta iota in *; try congruence); flatten.

(* Leaves out what is still conditional, and the differences between objects, which cost [lia] most. *)
Ltac plain_facts :=
  repeat match goal with
  | H : @eq ref _ _ \/ _ |- _ => clear H
  | H : ~ @eq ref _ _ |- _ => clear H
  | H : forall _, _ |- _ => let T := type of H in lazymatch type of T with Prop => clear H end
  end.

Ltac certain_facts :=
  plain_facts; repeat match goal with H : _ <-> _ |- _ => clear H | H : _ \/ _ |- _ => clear H | H : _ <> _ |- _ => clear H end.

(* [lia] does not know that equal indices give equal elements. *)
Ltac equal_indices :=
  match goal with
  | map : ref -> Z -> _, _ : context [?read ?a ?j] |- context [?read ?a ?i] =>
    constr_eq map read; tryif constr_eq i j then fail else
    (destruct (Z.eq_dec i j) as [same | ?]; [rewrite same in * |]; lia)
  end.

(* Two objects were not born at the same time. *)
Ltac distinct_births :=
  repeat match goal with
  | H : ?g (?born ?x) = ?x, _ : ?g (?born ?y) = ?y, _ : ?x <> ?y |- _ => assert (born x <> born y) by congruence; clear H
  end.

Ltac linear :=
  unfold ref, to_byte, to_short, to_char, to_int, to_long in *;
  Z.quot_rem_to_equations; Z.div_mod_to_equations; lia.

(* Closes the easy statements: linear arithmetic, over fields and elements. *)
Ltac escj :=
  try (lazymatch goal with _ : excluded_middle |- _ => fail | _ => start end);
  flatten; subst; repeat (split; intros); flatten;
  first
    [ assumption
    | certain_facts; linear
    | distinct_births; each_path; at_objects; flatten; each_choice;
      first
        [ certain_facts; linear
        | at_indices; flatten; first [congruence | plain_facts; linear | linear | unfold ref in *; equal_indices] ] ].
