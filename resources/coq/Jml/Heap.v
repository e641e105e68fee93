(* Values, the heap, and what [assignable] allows. *)
From Escj Require Export Jml.Syntax.

(* Objects are numbered in the order of their birth. Object 0 holds the static fields. *)
Inductive value := Num (n : Z) | Bool (b : bool) | Ref (object : nat) | Null.
Inductive key := Named (f : string) | Index (i : Z).
Definition location : Type := nat * key.

Definition location_eq_dec (a b : location) : {a = b} + {a <> b}.
Proof. decide equality; [decide equality; [apply string_dec | apply Z.eq_dec] | apply Nat.eq_dec]. Defined.

(* The latest store comes first. *)
Definition heap := list (location * value).

Fixpoint find_cell (h : heap) (l : location) : option value :=
  match h with
  | [] => None
  | (written, v) :: earlier => if location_eq_dec written l then Some v else find_cell earlier l
  end.

Definition read (h : heap) (l : location) : value := match find_cell h l with Some v => v | None => Null end.

(* Some locations of one object. A field stands for its data group too. *)
Definition share : Type := nat * part.

Definition covers (l : location) (s : share) : bool :=
  Nat.eqb (fst s) (fst l) &&
  match snd s, snd l with
  | OneField f, Named g => String.eqb f g
  | AllFields, Named _ => true
  | Range from to, Index i => (from <=? i)%Z && (i <=? to)%Z
  | _, _ => false
  end.

(* What a call may write: what is no older than [stamp], and what [roots] stood for in the heap on entry. *)
Record open_frame := { entry_heap : heap; stamp : nat; roots : list share }.

Section Groups.
  Variable memberships : list membership.

  Fixpoint follow (get : location -> value) (object : nat) (pivots : list string) : list nat :=
    match pivots with
    | [] => [object]
    | f :: rest => match get (object, Named f) with Ref next => follow get next rest | _ => [] end
    end.

  (* The direct members of a group. *)
  Definition mapped (get : location -> value) (s : share) : list share :=
    flat_map (fun m =>
      match snd s with
      | OneField g => if String.eqb g (group m) then map (fun o => (o, member_part m)) (follow get (fst s) (path m)) else []
      | _ => []
      end) memberships.

  Inductive in_frame (f : open_frame) : share -> Prop :=
  | written : forall s, In s (roots f) -> in_frame f s
  | member_of : forall s t, in_frame f s -> In t (mapped (read (entry_heap f)) s) -> in_frame f t.

  Definition licenses (l : location) (f : open_frame) : Prop :=
    stamp f <= fst l \/ exists s, in_frame f s /\ covers l s = true.

  (* The meaning of [assignable]: a store needs the licence of every open call. *)
  Definition may_write (frames : list open_frame) (l : location) : Prop := Forall (licenses l) frames.
End Groups.
