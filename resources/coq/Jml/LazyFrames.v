(* A model of the run-time checker's frames, and the proof that it accepts exactly the stores that [may_write] allows.
   It keeps no heap on entry: it unfolds groups in today's heap, and notes the old value of a pivot that is overwritten. *)
From Coq Require Import Lia.
From Escj Require Export Jml.Unfolding.

Inductive event := Allocate | Enter (roots : list share) | Leave | Store (l : location) (v : value).

(* [turns] stands for a loop without a bound. The theorem shows that it never runs out. *)
Record lazy_frame := { since : nat; progress : search; old_pivots : heap; turns : nat }.

Section LazyFrames.
  Variable memberships : list membership.

  (** * What the semantics says of each store in a run *)

  Fixpoint meaning (h : heap) (clock : nat) (frames : list open_frame) (run : list event) : list Prop :=
    match run with
    | [] => []
    | Allocate :: rest => meaning h (S clock) frames rest
    | Enter roots :: rest => meaning h clock ({| entry_heap := h; stamp := clock; roots := roots |} :: frames) rest
    | Leave :: rest => meaning h clock (tl frames) rest
    | Store l v :: rest => may_write memberships frames l :: meaning ((l, v) :: h) clock frames rest
    end.

  (** * What the checker says *)

  Definition is_pivot (l : location) : bool :=
    match snd l with
    | Named f => existsb (fun m => existsb (String.eqb f) (path m)) memberships
    | Index _ => false
    end.

  Definition recall (h : heap) (old : heap) (l : location) : value :=
    match find_cell old l with Some v => v | None => read h l end.

  Definition remember (h : heap) (l : location) (s : search) (old : heap) : heap :=
    match is_pivot l, folded s, find_cell old l with
    | true, _ :: _, None => (l, read h l) :: old
    | _, _, _ => old
    end.

  Definition ask (h : heap) (l : location) (z : lazy_frame) : bool * lazy_frame :=
    if Nat.leb (since z) (fst l) then (true, z) else
    let s := unfold_to memberships (recall h (old_pivots z)) (turns z) (progress z) l in
    (holds s l, {| since := since z; progress := s; old_pivots := remember h l s (old_pivots z); turns := turns z |}).

  Definition open (h : heap) (clock : nat) (roots : list share) : lazy_frame :=
    {| since := clock; progress := begin roots; old_pivots := [];
       turns := length (universe memberships {| entry_heap := h; stamp := clock; roots := roots |}) |}.

  Fixpoint checker (h : heap) (clock : nat) (frames : list lazy_frame) (run : list event) : list bool :=
    match run with
    | [] => []
    | Allocate :: rest => checker h (S clock) frames rest
    | Enter roots :: rest => checker h clock (open h clock roots :: frames) rest
    | Leave :: rest => checker h clock (tl frames) rest
    | Store l v :: rest =>
      let answers := map (ask h l) frames in
      forallb fst answers :: checker ((l, v) :: h) clock (map snd answers) rest
    end.

  (** * They agree *)

  (* As in Java, nothing refers to an object before it is born. *)
  Definition heap_before (clock : nat) (h : heap) : Prop := forall l o, read h l = Ref o -> o < clock.

  Fixpoint possible (clock : nat) (run : list event) : Prop :=
    match run with
    | [] => True
    | Allocate :: rest => possible (S clock) rest
    | Enter roots :: rest => (forall s, In s roots -> fst s < clock) /\ possible clock rest
    | Leave :: rest => possible clock rest
    | Store _ v :: rest => (forall o, v = Ref o -> o < clock) /\ possible clock rest
    end.

  Record represents_frame (h : heap) (z : lazy_frame) (f : open_frame) : Prop := {
    same_stamp : since z = stamp f;
    same_turns : turns z = length (universe memberships f);
    old_heap : heap_before (stamp f) (entry_heap f);
    old_roots : forall s, In s (roots f) -> fst s < stamp f;
    is_consistent : consistent memberships f (progress z);
    recalls : folded (progress z) <> [] ->
      forall l, is_pivot l = true -> fst l < stamp f -> recall h (old_pivots z) l = read (entry_heap f) l
  }.

  Lemma recall_agrees : forall h z f, represents_frame h z f -> folded (progress z) <> [] ->
    agrees memberships (recall h (old_pivots z)) f.
  Proof.
    intros h z f [_ _ old roots _ same] pending x inside. specialize (same pending).
    apply (frame_keeps _ (fun o => o < stamp f) f roots old) in inside.
    unfold mapped. rewrite !flat_map_concat_map. f_equal. apply map_ext_in. intros m known.
    destruct (snd x) as [g | |]; auto. destruct (String.eqb g (group m)); auto. f_equal.
    generalize (incl_refl (path m)). generalize (path m) at 1 3 4. revert inside. generalize (fst x).
    intros o is_old pivots. revert o is_old. induction pivots as [| p rest IH]; simpl; intros o is_old part; [reflexivity |].
    apply incl_cons_inv in part as [first others]. rewrite same; [| | exact is_old].
    - destruct (read (entry_heap f) (o, Named p)) eqn:E; eauto.
    - apply existsb_exists. exists m. split; [exact known |]. apply existsb_exists. eauto using String.eqb_refl.
  Qed.

  Lemma read_other : forall h l v l', l <> l' -> read ((l, v) :: h) l' = read h l'.
  Proof. intros. unfold read. simpl. now destruct (location_eq_dec l l'). Qed.

  Lemma recall_remember : forall h l v s old l', folded s <> [] -> is_pivot l' = true ->
    recall ((l, v) :: h) (remember h l s old) l' = recall h old l'.
  Proof.
    intros h l v s old l' pending pivot. unfold recall, remember. destruct (folded s); [congruence |].
    destruct (location_eq_dec l l') as [-> | other].
    - rewrite pivot. destruct (find_cell old l') eqn:E; [now rewrite E |]. simpl. now destruct (location_eq_dec l' l').
    - rewrite read_other by exact other. destruct (is_pivot l), (find_cell old l); auto.
      simpl. now destruct (location_eq_dec l l').
  Qed.

  Lemma ask_correct : forall h l v z f, represents_frame h z f ->
    (fst (ask h l z) = true <-> licenses memberships l f) /\ represents_frame ((l, v) :: h) (snd (ask h l z)) f.
  Proof.
    intros h l v z f R. pose proof (recall_agrees _ _ _ R) as same. destruct R as [A B C D E F].
    unfold ask, licenses. rewrite A. destruct (Nat.leb_spec (stamp f) (fst l)); simpl.
    - split; [tauto | split; auto]. intros pending l' pivot is_old. rewrite <- F by assumption.
      unfold recall. rewrite read_other; [reflexivity | intros ->; lia].
    - rewrite B. destruct (unfold_to_decides _ _ _ _ l E same) as [E' answer].
      split; [intuition lia | split; simpl; auto]. intros pending l' pivot is_old.
      rewrite recall_remember by assumption. apply F; auto. intro none. apply pending. now rewrite unfold_to_idle.
  Qed.

  Lemma ask_all : forall h l v zs fs, Forall2 (represents_frame h) zs fs ->
    (forallb fst (map (ask h l) zs) = true <-> may_write memberships fs l)
    /\ Forall2 (represents_frame ((l, v) :: h)) (map snd (map (ask h l) zs)) fs.
  Proof.
    unfold may_write. induction 1 as [| z f zs fs R _ [answers others]]; simpl; [intuition |].
    destruct (ask_correct h l v z f R). rewrite andb_true_iff, Forall_cons_iff. intuition.
  Qed.

  Lemma runs_agree : forall run h clock zs fs, heap_before clock h -> possible clock run -> Forall2 (represents_frame h) zs fs ->
    Forall2 (fun accepted allowed => accepted = true <-> allowed) (checker h clock zs run) (meaning h clock fs run).
  Proof.
    induction run as [| [| roots | | l v] rest IH]; simpl; intros h clock zs fs born ok R.
    - constructor.
    - apply IH; auto. intros l o H%born. lia.
    - destruct ok. apply IH; auto. constructor; [| exact R]. split; simpl; auto.
      apply (begin_consistent _ {| entry_heap := h; stamp := clock; roots := roots |}).
    - apply IH; auto. destruct R; simpl; auto.
    - destruct ok, (ask_all h l v zs fs R). constructor; [assumption |]. apply IH; auto.
      intros l' o. unfold read. simpl. destruct (location_eq_dec l l'); [auto | apply born].
  Qed.

  Theorem lazy_unfolding_is_exact : forall run h clock, heap_before clock h -> possible clock run ->
    Forall2 (fun accepted allowed => accepted = true <-> allowed) (checker h clock [] run) (meaning h clock [] run).
  Proof. intros. apply runs_agree; auto. Qed.
End LazyFrames.
