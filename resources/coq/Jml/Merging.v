(* Merging a class's invariants into one keeps their meaning. *)
From Escj Require Export Jml.Semantics.

Lemma and_is_true : forall depth c a b s, is_true depth c (And a b) s <-> is_true depth c a s /\ is_true depth c b s.
Proof.
  intros. unfold is_true. cbn [machine_at evaluate eval mode_of specifying]. unfold bind, handle, aside.
  destruct (eval (machine_at depth) (specifying c) a s) as [[[n | [|] | o |] | j | |] s']; cbn; intuition discriminate.
Qed.

Lemma conjunction_is_true : forall depth c es s,
  is_true depth c (conjunction es) s <-> Forall (fun e => is_true depth c e s) es.
Proof.
  induction es as [| e es IH]; intro s; cbn [conjunction fold_right].
  - split; constructor.
  - rewrite and_is_true, Forall_cons_iff, <- IH. reflexivity.
Qed.

Lemma merged_invariants : forall is_static d,
  invariants_of is_static (merge_invariants d) = [conjunction (invariants_of is_static d)].
Proof.
  intros is_static d. unfold invariants_of at 1.
  destruct is_static; cbn [merge_invariants members flat_map Bool.eqb app]; f_equal;
    induction (members d) as [| [] rest IH]; auto.
Qed.

Theorem merging_keeps_meaning : forall depth c is_static d s,
  invariants_hold depth c is_static (merge_invariants d) s <-> invariants_hold depth c is_static d s.
Proof.
  intros. unfold invariants_hold. rewrite merged_invariants, Forall_cons_iff, conjunction_is_true. intuition.
Qed.
