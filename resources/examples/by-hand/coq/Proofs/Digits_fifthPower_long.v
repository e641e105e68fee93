(* The proofs for Digits.fifthPower(long). An export never changes or removes one that you have edited. *)
From Escj Require Import Prelude Statements.Digits_fifthPower_long.

(* statement 1933bd56 *)
Lemma Overflow_1_holds : Overflow_1.
Proof.
  start.
Admitted.

(* statement 90ff4e9a *)
Lemma Overflow_2_holds : Overflow_2.
Proof.
  start.
Admitted.

(* statement d43878fd *)
Lemma Overflow_3_holds : Overflow_3.
Proof.
  start.
Admitted.

(* statement c61a3b6d *)
Lemma Overflow_4_holds : Overflow_4.
Proof.
  start.
Admitted.

(* statement e15b581a *)
Lemma Post_1_holds : Post_1.
Proof.
  start.
  subst result. rewrite !Z.rem_mod_nonneg by (repeat apply Z.mul_nonneg_nonneg; lia).
  (* Only the last digit of each factor matters. *)
  rewrite (Z.mul_mod (n * n * n * n)), (Z.mul_mod (n * n * n)), (Z.mul_mod (n * n)), (Z.mul_mod n) by lia.
  assert (digit : 0 <= n mod 10 < 10) by now apply Z.mod_pos_bound.
  revert digit. generalize (n mod 10). clear. intros d digit.
  assert (cases : d = 0 \/ d = 1 \/ d = 2 \/ d = 3 \/ d = 4 \/ d = 5 \/ d = 6 \/ d = 7 \/ d = 8 \/ d = 9) by lia.
  decompose [or] cases; subst d; reflexivity.
Qed.
