(* From what is written to the few forms that the semantics knows. *)
From Escj Require Export Jml.Syntax.
Local Open Scope string_scope.
Local Open Scope list_scope.

Definition conjunction (es : list expr) : expr := fold_right And (Truth true) es.
Definition not_null e := Binary Unequal Int e null.
Definition thrown_is (types : list type) : expr :=
  fold_right (fun t => Or (InstanceOf (Var "\exception") t)) (Truth false) types.

(** * Specification cases *)

Inductive step := Bind (x : string) (e : expr) | Demand (e : expr).

(* A case without nesting or defaults. [frame] is absent where everything may be written. *)
Record flat_case := {
  names : list string;
  precondition : list step;
  frame : option (list store_ref);
  on_return : list expr;
  may_throw : expr;
  on_throw : list expr
}.

Definition in_turn {A} (choices : list (list (list A))) : list (list A) :=
  fold_right (fun starts endings => flat_map (fun start => map (app start) endings) starts) [[]] choices.

(* The clauses around [{| a also b |}] belong to both [a] and [b]. *)
Fixpoint alternatives (c : clause) : list (list clause) :=
  match c with
  | nested [] => [[]]
  | nested inner => flat_map (fun cs => in_turn (map alternatives cs)) inner
  | _ => [[c]]
  end.

Definition steps (c : clause) : list step :=
  match c with
  | requires e => [Demand e]
  | old (Integral w) x e =>
    let (low, high) := limits w in
    [Bind x e; Demand (And (Binary AtMost w (Number low) (Var x)) (Binary AtMost w (Var x) (Number high)))]
  | old _ x e => [Bind x e]
  | _ => []
  end.

Definition frame_of (is_pure : bool) (cs : list clause) : option (list store_ref) :=
  let written := flat_map (fun c => match c with assignable ls => [ls] | _ => [] end) cs in
  let is_open := existsb (fun l => match l with everything => true | _ => false end) (concat written) in
  if is_pure then Some [] else match written with [] => None | _ => if is_open then None else Some (concat written) end.

(* Without [signals_only], a case may throw what is declared, and what a [signals] clause admits. *)
Definition allowed (r : routine) (b : behavior) (cs : list clause) : expr :=
  let written := flat_map (fun c => match c with signals_only ts => [ts] | _ => [] end) cs in
  let signalled := flat_map (fun c => match c with signals _ (Truth false) => [] | signals t _ => [t] | _ => [] end) cs in
  match b, written with
  | normal_behavior, _ => Truth false
  | _, [] => thrown_is (throws r ++ signalled)
  | _, _ => conjunction (map thrown_is written)
  end.

Definition parameter_names (r : routine) : list string :=
  (if has static (modifiers r) then [] else ["this"]) ++ map snd (parameters r).

Definition flatten (is_pure : bool) (r : routine) (b : behavior) (cs : list clause) : flat_case := {|
  names := parameter_names r;
  precondition := flat_map steps cs;
  frame := frame_of is_pure cs;
  on_return :=
    match b with
    | exceptional_behavior => [Truth false]
    | _ => flat_map (fun c => match c with ensures e => [e] | _ => [] end) cs
    end;
  may_throw := allowed r b cs;
  on_throw := flat_map (fun c => match c with signals t e => [Implies (thrown_is [t]) e] | _ => [] end) cs
|}.

Definition default_case (is_pure : bool) (r : routine) : flat_case :=
  {| names := parameter_names r; precondition := []; frame := frame_of is_pure []; on_return := [];
     may_throw := Truth true; on_throw := [] |}.

(* [family] holds a routine and all that it overrides, each with whether it overrides in turn. One that does, and says
   nothing, adds no case. *)
Definition cases_of (family : list (routine * bool)) : list flat_case :=
  let is_pure := existsb (fun '(r, _) => has pure (modifiers r)) family in
  flat_map (fun '((r, overrides) : routine * bool) =>
    match specification r with
    | [] => if overrides then [] else [default_case is_pure r]
    | written => flat_map (fun '(b, cs) => map (flatten is_pure r b) (alternatives (nested [cs]))) written
    end) family.

(** * [non_null] *)

(* A caller owes a non-null argument only if every declaration asks for one. *)
Definition argument_demands (r : routine) (family : list routine) : list expr :=
  flat_map (fun '(position, (_, _, x)) =>
    let asks d := match nth_error (parameters d) position with Some (ms, _, _) => has non_null ms | None => false end in
    if forallb asks family then [not_null (Var x)] else [])
  (combine (seq 0 (length (parameters r))) (parameters r)).

Definition result_demands (family : list routine) : list expr :=
  if existsb (fun d => has non_null (modifiers d)) family then [not_null (Var "\result")] else [].

Definition field_demands (c : class) : list expr :=
  flat_map (fun m =>
    match m with
    | field ms _ f _ => if has non_null ms && negb (has static ms) then [not_null (Field (Var "this") f)] else []
    | _ => []
    end) (members c).

(** * Loops *)

Definition skip := Block [].

(* The annotations become checks before each test of the guard, or each turn of a [do] loop. *)
Definition plain_loop (label : string) (clauses : list loop_clause) (test_first : bool) (c : expr) (body step : stmt) :=
  let invariants := flat_map (fun l => match l with loop_invariant e => [Check LoopInv e] | _ => [] end) clauses in
  let variants := flat_map (fun l => match l with decreases e => [e] | _ => [] end) clauses in
  (* Each variant has a variable, whose name no Java variable can have. *)
  let named := snd (fold_left (fun '(x, done) e => ((x ++ "'")%string, done ++ [(x, e)])) variants (("variant " ++ label)%string, [])) in
  let measure := flat_map (fun '(x, e) =>
    [Remember "before " (Var x); Remember x e;
     Remember "shrinks " (Binary Less Long (Var x) (Var "before "));
     Check Decreases (Binary Unequal Int (Var "shrinks ") (Truth false))]) named in
  let bounded := map (fun '(x, _) => Check DecreasesBound (Binary AtMost Long (Number 0) (Var x))) named in
  let test := If c skip (Break label) in
  let turn := bounded ++ [Labelled ("continue " ++ label) body; step] in
  Block (map (fun '(x, _) => Remember x null) named
    ++ [Labelled label (Repeat (Block (invariants ++ measure ++ if test_first then test :: turn else turn ++ [test])))]).

(** * Quantifiers *)

Fixpoint mentions (xs : list string) (e : expr) : bool :=
  match e with
  | Number _ | Truth _ | null | Static _ => false
  | Var x => existsb (String.eqb x) xs
  | Field a _ | Length a | Not a | Cast _ a | InstanceOf a _ | NewArray _ a | Old a | Fresh a => mentions xs a
  | Element a b | Binary _ _ a b | And a b | Assign a b | Update _ a b | Quantified _ _ a b => mentions xs a || mentions xs b
  | Conditional c a b => mentions xs c || mentions xs a || mentions xs b
  | Call a _ args => mentions xs a || existsb (mentions xs) args
  | Invoke _ _ args | New _ _ args | ArrayOf _ args => existsb (mentions xs) args
  end.

(* The pairs [(a, b)] for which a condition demands [a <= b]. *)
Fixpoint orderings (e : expr) : list (expr * expr) :=
  match e with
  | And a b => orderings a ++ orderings b
  | Binary (Less | AtMost) _ a b => [(a, b)]
  | Binary (Greater | AtLeast) _ a b => [(b, a)]
  | _ => []
  end.

(* What [x] cannot exceed, in terms of none of the [open] variables. One of those is followed to its own bounds. *)
Fixpoint ceilings (depth : nat) (pairs : list (expr * expr)) (open : list string) (x : string) : list expr :=
  match depth with
  | O => []
  | S depth =>
    flat_map (fun pair =>
      match pair with
      | (Var y, limit) =>
        if negb (String.eqb x y) then []
        else if negb (mentions open limit) then [limit]
        else match limit with Var z => ceilings depth pairs open z | _ => [] end
      | _ => []
      end) pairs
  end.

(* One variable of a quantifier. No value outside its bounds can change the result. *)
Record binder := { bound_type : type; bound_name : string; lower : list expr; upper : list expr }.

Definition guard_of (q : quantifier) (range body : expr) : expr :=
  match q, body with
  | All, Not (And premise (Not _)) => And range premise
  | (Exists | NumOf), _ => And range body
  | _, _ => range
  end.

(* A quantifier over several variables takes them one at a time, so each may be bounded by those before it. *)
Fixpoint binders (variables : list (type * string)) (guard : expr) : list binder :=
  match variables with
  | [] => []
  | (t, x) :: rest =>
    let bounds pairs := ceilings (length variables) pairs (map snd variables) x in
    {| bound_type := t; bound_name := x; lower := bounds (map (fun '(a, b) => (b, a)) (orderings guard));
       upper := bounds (orderings guard) |} :: binders rest guard
  end.

(** * Invariants *)

Definition invariants_of (is_static : bool) (c : class) : list expr :=
  flat_map (fun m => match m with invariant s e => if Bool.eqb s is_static then [e] else [] | _ => [] end) (members c).

(* The class with one invariant of its objects and one static invariant. *)
Definition merge_invariants (c : class) : class := {|
  class_name := class_name c;
  supertypes := supertypes c;
  members :=
    invariant false (conjunction (invariants_of false c)) :: invariant true (conjunction (invariants_of true c))
    :: filter (fun m => match m with invariant _ _ => false | _ => true end) (members c)
|}.
