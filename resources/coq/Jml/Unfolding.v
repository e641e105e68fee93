(* Deciding a licence by unfolding data groups, breadth first, only until the location is found. *)
From Coq Require Import Lia.
From Escj Require Export Jml.Heap.

Definition share_eq_dec (a b : share) : {a = b} + {a <> b}.
Proof. decide equality; [decide equality; try apply string_dec; apply Z.eq_dec | apply Nat.eq_dec]. Defined.

(* [folded] holds those of the shares found whose members are still to be added. *)
Record search := { found : list share; folded : list share }.

Definition add (s : search) (x : share) : search :=
  if in_dec share_eq_dec x (found s) then s else {| found := found s ++ [x]; folded := folded s ++ [x] |}.

Definition begin (roots : list share) : search := fold_left add roots {| found := []; folded := [] |}.
Definition holds (s : search) (l : location) : bool := existsb (covers l) (found s).

Lemma add_all : forall xs s, exists new,
  fold_left add xs s = {| found := found s ++ new; folded := folded s ++ new |}
  /\ incl new xs /\ incl xs (found s ++ new) /\ (NoDup (found s) -> NoDup (found s ++ new)).
Proof.
  induction xs as [| x xs IH]; intros [fo fd]; simpl.
  - exists []. rewrite !app_nil_r. repeat split; auto using incl_nil_l.
  - unfold add at 2; simpl. destruct (in_dec share_eq_dec x fo) as [known | unknown].
    + destruct (IH {| found := fo; folded := fd |}) as (new & -> & A & B & C).
      exists new. simpl in *. repeat split; auto with datatypes.
    + destruct (IH {| found := fo ++ [x]; folded := fd ++ [x] |}) as (new & -> & A & B & C).
      exists (x :: new). simpl in *. rewrite <- !app_assoc in *. simpl in *. repeat split; auto with datatypes.
      intro distinct. apply C, (NoDup_Add (Add_app x fo [])). rewrite app_nil_r. auto.
Qed.

Section Unfolding.
  Variable memberships : list membership.
  Notation mapped := (mapped memberships).
  Notation in_frame := (in_frame memberships).

  Fixpoint unfold_to (get : location -> value) (turns : nat) (s : search) (l : location) : search :=
    if holds s l then s else
    match turns, folded s with
    | S turns, x :: rest => unfold_to get turns (fold_left add (mapped get x) {| found := found s; folded := rest |}) l
    | _, _ => s
    end.

  (* Every share that a frame could hold. Their number bounds the search, even in a ring. *)
  Definition universe (f : open_frame) : list share :=
    let stored := flat_map (fun cell => match snd cell with Ref o => [o] | _ => [] end) (entry_heap f) in
    roots f ++ list_prod (map fst (roots f) ++ stored) (map member_part memberships).

  Lemma read_stored : forall h l o, read h l = Ref o -> exists l', In (l', Ref o) h.
  Proof.
    unfold read. induction h as [| [l' v] h IH]; simpl; intros l o H; [discriminate |].
    destruct (location_eq_dec l' l); [subst; eauto | destruct (IH _ _ H); eauto].
  Qed.

  Lemma follow_keeps : forall (P : nat -> Prop) get, (forall l o, get l = Ref o -> P o) ->
    forall pivots o o', P o -> In o' (follow get o pivots) -> P o'.
  Proof.
    intros P get stored. induction pivots as [| p rest IH]; simpl; intros o o' start H.
    - destruct H as [<- | []]; auto.
    - destruct (get (o, Named p)) eqn:E; try contradiction. eauto.
  Qed.

  Lemma in_mapped : forall get s t, In t (mapped get s) ->
    exists m, In m memberships /\ snd t = member_part m /\ In (fst t) (follow get (fst s) (path m)).
  Proof.
    intros get s t (m & known & H)%in_flat_map. exists m.
    destruct (snd s) as [g | |]; try contradiction. destruct (String.eqb g (group m)); try contradiction.
    apply in_map_iff in H as (o & <- & H). auto.
  Qed.

  Lemma frame_keeps : forall (P : nat -> Prop) f,
    (forall s, In s (roots f) -> P (fst s)) -> (forall l o, read (entry_heap f) l = Ref o -> P o) ->
    forall s, in_frame f s -> P (fst s).
  Proof.
    intros P f A B s H. induction H as [| s t _ IH (m & _ & _ & H)%in_mapped]; [auto | exact (follow_keeps P _ B _ _ _ IH H)].
  Qed.

  Lemma in_universe : forall f s, in_frame f s -> In s (universe f).
  Proof.
    intros f s H. apply in_or_app. inversion H as [| ? ? _ (m & known & E & _)%in_mapped]; [auto | right].
    destruct s as [o p]. apply in_prod; [| simpl in E; subst p; now apply in_map].
    change o with (fst (o, p)). eapply frame_keeps with (s := (o, p)); [| | exact H]; intros; apply in_or_app.
    - left. now apply in_map.
    - right. edestruct read_stored as [l' cell]; [eassumption |]. apply in_flat_map. eexists; split; [exact cell | now left].
  Qed.

  Record consistent (f : open_frame) (s : search) : Prop := {
    distinct : NoDup (found s);
    sound : forall x, In x (found s) -> in_frame f x;
    rooted : incl (roots f) (found s);
    waiting : incl (folded s) (found s);
    fewer : length (folded s) <= length (found s);
    closed : forall x, In x (found s) -> In x (folded s) \/ incl (mapped (read (entry_heap f)) x) (found s)
  }.

  Lemma begin_consistent : forall f, consistent f (begin (roots f)).
  Proof.
    intro f. unfold begin. destruct (add_all (roots f) {| found := []; folded := [] |}) as (new & -> & A & B & C).
    split; simpl in *; auto using NoDup_nil, incl_refl, written.
  Qed.

  Lemma exhausted : forall f s x, consistent f s -> folded s = [] -> in_frame f x -> In x (found s).
  Proof.
    intros f s x C none H. induction H as [| x y _ IH H]; [now apply (rooted _ _ C) |].
    destruct (closed _ _ C x IH) as [K | K]; [rewrite none in K; contradiction | auto].
  Qed.

  (* [get] need only agree with the heap on entry where the frame's groups look, and only while one is folded. *)
  Definition agrees (get : location -> value) (f : open_frame) : Prop :=
    forall x, in_frame f x -> mapped get x = mapped (read (entry_heap f)) x.

  Lemma unfold_to_ends : forall get f l, agrees get f -> forall turns s, consistent f s ->
    length (universe f) + length (folded s) <= turns + length (found s) ->
    let s' := unfold_to get turns s l in consistent f s' /\ (holds s' l = true \/ folded s' = []).
  Proof.
    intros get f l same. induction turns as [| turns IH]; intros s C enough; simpl; destruct (holds s l) eqn:E; auto.
    - assert (length (found s) <= length (universe f)).
      { apply NoDup_incl_length; [apply C | intros x H; now apply in_universe, C]. }
      destruct (folded s); simpl in *; [auto | lia].
    - destruct (folded s) as [| x rest] eqn:F; [auto |]. destruct C as [D S R W L K]. rewrite F in *.
      assert (inside : in_frame f x) by auto with datatypes. rewrite (same x inside).
      destruct (add_all (mapped (read (entry_heap f)) x) {| found := found s; folded := rest |}) as (new & -> & A & B & C).
      simpl in *. apply IH; [split |]; simpl; rewrite ?app_length; try lia; auto with datatypes.
      + intros y [H | H]%in_app_or; eauto using member_of.
      + intros y [H | H]%in_app_or; auto with datatypes.
      + intros y [H | H]%in_app_or; [| auto with datatypes].
        destruct (K y H) as [[<- | M] | M]; auto with datatypes.
  Qed.

  Lemma unfold_to_idle : forall get turns s l, folded s = [] -> unfold_to get turns s l = s.
  Proof. intros get [|] s l H; simpl; rewrite ?H; now destruct (holds s l). Qed.

  Lemma unfold_to_decides : forall get f s l, consistent f s -> (folded s <> [] -> agrees get f) ->
    let s' := unfold_to get (length (universe f)) s l in
    consistent f s' /\ (holds s' l = true <-> exists x, in_frame f x /\ covers l x = true).
  Proof.
    intros get f s l C same s'.
    assert (consistent f s' /\ (holds s' l = true \/ folded s' = [])) as [C' ended].
    { subst s'. destruct (folded s) eqn:F; [rewrite unfold_to_idle; auto |].
      apply unfold_to_ends; [apply same; discriminate | exact C | pose proof (fewer _ _ C); lia]. }
    split; [exact C' | split].
    - intros (x & A & B)%existsb_exists. exists x. split; [now apply C' | exact B].
    - intros (x & A & B). destruct ended; [assumption |]. apply existsb_exists. eauto using exhausted.
  Qed.

  (* The semantics keeps each heap on entry, and asks this. *)
  Definition decide_write (frames : list open_frame) (l : location) : bool :=
    forallb (fun f =>
      if Nat.leb (stamp f) (fst l) then true
      else holds (unfold_to (read (entry_heap f)) (length (universe f)) (begin (roots f)) l) l) frames.

  Theorem decide_write_correct : forall frames l, decide_write frames l = true <-> may_write memberships frames l.
  Proof.
    intros frames l. unfold decide_write, may_write, licenses. rewrite forallb_forall, Forall_forall.
    split; intros H f known; specialize (H f known);
      destruct (unfold_to_decides (read (entry_heap f)) f _ l (begin_consistent f) (fun _ _ _ => eq_refl)) as [_ E];
      destruct (Nat.leb_spec (stamp f) (fst l)); intuition lia.
  Qed.
End Unfolding.
