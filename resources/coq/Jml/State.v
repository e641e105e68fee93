(* Looking things up in a program, the state of a run, and the steps that change it. *)
From Escj Require Export Jml.Desugar Jml.Unfolding.
Local Open Scope string_scope.
Local Open Scope list_scope.
Local Open Scope Z_scope.

(** * Classes *)

Fixpoint lineage (depth : nat) (p : program) (name : string) : list class :=
  match depth, find (fun c => String.eqb (class_name c) name) p with
  | S depth, Some c => c :: flat_map (lineage depth p) (supertypes c)
  | _, _ => []
  end.

Definition is_among (cs : list class) (name : string) := existsb (fun c => String.eqb (class_name c) name) cs.

(* The class, its superclasses from the nearest, and then its interfaces, each once. *)
Definition ancestors (p : program) (name : string) : list class :=
  fold_left (fun seen c => if is_among seen (class_name c) then seen else seen ++ [c]) (lineage (length p) p name) [].

Fixpoint subtype (p : program) (a b : type) : bool :=
  match a, b with
  | (Class _ | Array _), Class "java.lang.Object" => true
  | Class x, Class y => is_among (ancestors p x) y
  | Array x, Array y => subtype p x y
  | boolean, boolean => true
  | Integral x, Integral y => snd (limits x) =? snd (limits y)
  | _, _ => false
  end.

Definition declared (sig : string) (c : class) : list (class * routine) :=
  flat_map (fun m => match m with method r => if String.eqb (signature r) sig then [(c, r)] else [] | _ => [] end) (members c).

(* The overridable declarations of a signature that a class sees, the nearest first. *)
Definition virtuals (p : program) (name sig : string) : list (class * routine) :=
  filter (fun '(_, r) => has virtual (modifiers r)) (flat_map (declared sig) (ancestors p name)).

Definition family (p : program) (c : class) (r : routine) : list (routine * bool) :=
  if has virtual (modifiers r)
  then map (fun '(d, s) => (s, Nat.ltb 1 (length (virtuals p (class_name d) (signature r))))) (virtuals p (class_name c) (signature r))
  else [(r, false)].

Definition memberships_of (p : program) : list membership :=
  flat_map (fun m => match m with maps x => [x] | _ => [] end) (flat_map members p).

(** * States *)

Record state := {
  memory : heap;
  (* The type of each object, by its number, and the length of an array. *)
  objects : list (type * Z);
  unfinished : list nat;
  locals : list (string * value);
  (* The latest first. A violation is noted, and the run goes on. *)
  violations : list kind
}.

Definition with_locals xs s := Build_state (memory s) (objects s) (unfinished s) xs (violations s).
Definition with_memory h s := Build_state h (objects s) (unfinished s) (locals s) (violations s).
Definition with_unfinished os s := Build_state (memory s) (objects s) os (locals s) (violations s).

Inductive jump := Thrown (v : value) | Returned (v : value) | Broke (label : string).

(* [IllTyped] cannot arise in a program that Java accepts. *)
Inductive outcome (A : Type) := Done (a : A) | Jump (j : jump) | TooDeep | IllTyped.
Arguments Done {A}. Arguments Jump {A}. Arguments TooDeep {A}. Arguments IllTyped {A}.

Definition action (A : Type) := state -> outcome A * state.

Definition ret {A} (a : A) : action A := fun s => (Done a, s).
Definition leave {A} (j : jump) : action A := fun s => (Jump j, s).
Definition ill_typed {A} : action A := fun s => (IllTyped, s).
Definition change (f : state -> state) : action unit := fun s => (Done tt, f s).
Definition now : action state := fun s => (Done s, s).

Definition handle {A B} (m : action A) (on_done : A -> action B) (on_jump : jump -> action B) : action B := fun s =>
  match m s with
  | (Done a, s') => on_done a s'
  | (Jump j, s') => on_jump j s'
  | (TooDeep, s') => (TooDeep, s')
  | (IllTyped, s') => (IllTyped, s')
  end.

Definition bind {A B} (m : action A) (k : A -> action B) : action B := handle m k leave.

Declare Scope action_scope.
Notation "'let!' x := m 'in' k" := (bind m (fun x => k)) (at level 200, x pattern, right associativity) : action_scope.
Notation "m ;; k" := (bind m (fun _ => k)) (at level 100, k at level 200, right associativity) : action_scope.
Local Open Scope action_scope.

(* Runs an action, and forgets what it changed. *)
Definition aside {A} (m : action A) : action A := fun s => (fst (m s), s).

Definition in_scope {A} (xs : list (string * value)) (m : action A) : action A :=
  fun s => let (o, s') := m (with_locals xs s) in (o, with_locals (locals s) s').

Definition each {A B} (f : A -> action B) : list A -> action (list B) :=
  fix each xs := match xs with [] => ret [] | x :: rest => let! y := f x in let! ys := each rest in ret (y :: ys) end.

Definition report (k : kind) : action unit :=
  change (fun s => Build_state (memory s) (objects s) (unfinished s) (locals s) (k :: violations s)).

Definition get_local (x : string) (s : state) : value :=
  match find (fun '(y, _) => String.eqb x y) (locals s) with Some (_, v) => v | None => Null end.

Definition set_local (x : string) (v : value) : action unit :=
  change (fun s => with_locals ((x, v) :: filter (fun '(y, _) => negb (String.eqb x y)) (locals s)) s).

(** * Objects *)

Definition allocate (t : type) (size : Z) (cells : list (key * value)) : action nat := fun s =>
  let o := length (objects s) in
  (Done o, Build_state (map (fun '(k, v) => ((o, k), v)) cells ++ memory s) (objects s ++ [(t, size)])
    (unfinished s) (locals s) (violations s)).

Definition shape (o : nat) (s : state) : type * Z := nth o (objects s) (boolean, 0).
Definition class_of (o : nat) (s : state) : string := match fst (shape o s) with Class name => name | _ => "" end.

Definition is_instance (p : program) (s : state) (v : value) (t : type) : bool :=
  match v with Ref o => subtype p (fst (shape o s)) t | _ => false end.

Definition raise {A} (name : string) : action A :=
  let! o := allocate (Class ("java.lang." ++ name)) 0 [] in leave (Thrown (Ref o)).

Definition default (t : type) : value := match t with boolean => Bool false | Integral _ => Num 0 | _ => Null end.

Definition cells_of (is_static : bool) (cs : list class) : list (key * value) :=
  flat_map (fun m =>
    match m with
    | field ms t f first =>
      if Bool.eqb (has static ms) is_static
      then [(Named f, match first with Number n => Num n | Truth b => Bool b | _ => default t end)] else []
    | _ => []
    end) (flat_map members cs).

Definition first_state (p : program) : state :=
  snd (allocate boolean 0 (cells_of true p) (Build_state [] [] [] [] [])).

Definition numbers (low high : Z) : list Z := map (fun i => low + Z.of_nat i) (seq 0 (Z.to_nat (high - low + 1))).

Definition as_number (v : value) : action Z := match v with Num n => ret n | _ => ill_typed end.
Definition as_bool (v : value) : action bool := match v with Bool b => ret b | _ => ill_typed end.
Definition as_object (v : value) : action nat :=
  match v with Ref o => ret o | Null => raise "NullPointerException" | _ => ill_typed end.

(** * Machine integers *)

Definition wrap (w : width) (n : Z) : Z := let (low, high) := limits w in (n - low) mod (high - low + 1) + low.

(* Arithmetic gives the exact result, which code then wraps. Bit operations are Java's everywhere. *)
Definition compute (op : operator) (w : width) (a b : Z) : Z :=
  let bits := match w with Long => 64 | _ => 32 end in
  match op with
  | Add => a + b
  | Subtract => a - b
  | Multiply => a * b
  | Divide => Z.quot a b
  | Remainder => Z.rem a b
  | BitAnd => wrap w (Z.land a b)
  | BitOr => wrap w (Z.lor a b)
  | BitXor => wrap w (Z.lxor a b)
  | ShiftLeft => wrap w (Z.shiftl a (b mod bits))
  | ShiftRight => Z.shiftr (wrap w a) (b mod bits)
  | _ => wrap w (Z.shiftr (a mod 2 ^ bits) (b mod bits))
  end.

Definition same_value (a b : value) : bool :=
  match a, b with
  | Num x, Num y => x =? y
  | Bool x, Bool y => Bool.eqb x y
  | Ref x, Ref y => Nat.eqb x y
  | Null, Null => true
  | _, _ => false
  end.
