(* What a call checks: preconditions, frames, postconditions and the clauses of its class. *)
From Escj Require Export Jml.State.
Local Open Scope string_scope.
Local Open Scope list_scope.
Local Open Scope action_scope.

(* [Specification] and [GhostCode] compute with unbounded integers, and only the second has effects. *)
Inductive mode := SafeCode | WrappingCode | GhostCode | Specification.

Record context := {
  code_of : program;
  mode_of : mode;
  (* False inside whatever a specification calls. *)
  checking : bool;
  on_entry : state;
  frames : list open_frame
}.

Definition specifying (c : context) := Build_context (code_of c) Specification false (on_entry c) (frames c).

(* The semantics one call or one turn of a loop further down. *)
Record machine := { evaluate : context -> expr -> action value; execute : context -> stmt -> action unit }.

Section Contracts.
  Variable below : machine.

  (* A specification has no value where code would throw. *)
  Definition value_of (c : context) (e : expr) : action (option value) :=
    aside (handle (evaluate below (specifying c) e) (fun v => ret (Some v)) (fun _ => ret None)).

  Definition verdict (c : context) (k : kind) (e : expr) : action (list kind) :=
    let! v := value_of c e in ret match v with Some (Bool true) => [] | Some _ => [k] | None => [Undefined] end.

  (* Gives whether it holds. *)
  Definition check (c : context) (k : kind) (e : expr) : action bool :=
    let! found := verdict c k e in match found with [] => ret true | k :: _ => report k;; ret false end.

  Definition check_all c k es : action bool := let! all := each (check c k) es in ret (forallb (fun b => b) all).

  (** * Entry *)

  Inductive applies := Applies (bound : list (string * value)) | DoesNot | HasNoValue.

  Fixpoint try_steps (c : context) (todo : list step) : action applies :=
    match todo with
    | [] => let! s := now in ret (Applies (locals s))
    | Bind x e :: rest =>
      let! v := value_of c e in
      match v with Some v => set_local x v;; try_steps c rest | None => report Undefined;; ret HasNoValue end
    | Demand e :: rest =>
      let! v := value_of c e in
      match v with Some (Bool true) => try_steps c rest | Some _ => ret DoesNot | None => report Undefined;; ret HasNoValue end
    end.

  (* The cases that bind a call, each with its variables, or nothing where the call is not allowed. *)
  Definition choose_cases c (cases : list flat_case) (args : list value) :=
    let! tried := each (fun k => in_scope (combine (names k) args) (try_steps c (precondition k))) cases in
    if forallb (fun a => match a with DoesNot => true | _ => false end) tried then report Pre;; ret None
    else ret (Some (flat_map (fun '(k, a) => match a with Applies xs => [(k, xs)] | _ => [] end) (combine cases tried))).

  (* A path through null names no location. *)
  Definition shares_of (c : context) (l : store_ref) : action (list share) :=
    let of_object e parts :=
      let! v := value_of c e in ret match v with Some (Ref o) => map (pair o) parts | _ => [] end in
    match l with
    | everything => ill_typed
    | static_field f => ret [(O, OneField f)]
    | field_of e f => of_object e [OneField f]
    | all_fields e => of_object e (AllFields :: map (fun m => OneField (group m)) (memberships_of (code_of c)))
    | elements e from to =>
      let! from := value_of c from in
      let! to := value_of c to in
      match from, to with Some (Num from), Some (Num to) => of_object e [Range from to] | _, _ => ret [] end
    end.

  (* [own] is the object of a constructor, which it may always write. *)
  Definition frames_of c (own : list share) (binding : list (flat_case * list (string * value))) :=
    let! s := now in
    let! all := each (fun '(k, xs) =>
      match frame k with
      | None => ret []
      | Some locations =>
        let! shares := in_scope xs (each (shares_of c) locations) in
        ret [Build_open_frame (memory s) (length (objects s)) (own ++ concat shares)]
      end) binding in
    ret (concat all).

  (* The receiver whose invariants and constraints bind a call. *)
  Definition finished_receiver (r : routine) (args : list value) (s : state) : option nat :=
    match args with
    | Ref o :: _ =>
      if has static (modifiers r) || has constructor (modifiers r) || existsb (Nat.eqb o) (unfinished s) then None else Some o
    | _ => None
    end.

  (* Those of the routine's class are owed on entry. Gives all that hold, a subclass's too, since they must be kept. *)
  Definition entry_invariants c (owner : class) (receiver : option nat) : action (list expr) :=
    let! s := now in
    let p := code_of c in
    let of_object d := map (pair (is_among (ancestors p (class_name owner)) (class_name d))) (invariants_of false d) in
    let all := map (pair true) (invariants_of true owner)
      ++ match receiver with Some o => flat_map of_object (ancestors p (class_of o s)) | None => [] end in
    let! held := each (fun '((is_owed, e) : bool * expr) =>
      let! found := verdict c Invariant e in
      match found with [] => ret [e] | k :: _ => (if is_owed then report k else ret tt);; ret [] end) all in
    ret (concat held).

  Record admission := { binding : option (list (flat_case * list (string * value))); kept : list expr }.

  Definition admit_call c (owner : class) (r : routine) (args : list value) : action admission :=
    let related := family (code_of c) owner r in
    let! s := now in
    let! has_arguments := check_all c NonNull (argument_demands r (map fst related)) in
    let! held := if has helper (modifiers r) then ret [] else entry_invariants c owner (finished_receiver r args s) in
    let! chosen := if has_arguments then choose_cases c (cases_of related) args else ret None in
    ret {| binding := chosen; kept := held |}.

  (** * Exit *)

  Definition check_case c (thrown : bool) (exit : string * value) (chosen : flat_case * list (string * value)) :=
    let (k, xs) := chosen in
    (* An inherited case has its own names for the parameters. *)
    let c := Build_context (code_of c) (mode_of c) true (with_locals xs (on_entry c)) (frames c) in
    in_scope (exit :: xs)
      (if thrown then let! is_allowed := check c Exception (may_throw k) in check_all c Post (if is_allowed then on_throw k else [])
       else check_all c Post (on_return k)).

  Definition check_exit c (owner : class) (r : routine) (args : list value) (a : admission) (thrown : bool) (v : value) :=
    let! s := now in
    let exit := (if thrown then "\exception" else "\result", v) in
    let line := ancestors (code_of c) (class_name owner) in
    let is_admitted := match binding a with Some _ => true | None => false end in
    let is_helper := has helper (modifiers r) in
    let constructs := has constructor (modifiers r) in
    let has_receiver := match finished_receiver r args s with Some _ => true | None => false end in
    let provided (b : bool) k es := check_all c k (if b then es else []) in
    let establishes := is_admitted && constructs && negb thrown && negb is_helper in
    in_scope (exit :: combine (parameter_names r) args) (
      each (check_case c thrown exit) match binding a with Some chosen => chosen | None => [] end;;
      provided (is_admitted && negb thrown) NonNullResult (result_demands (map fst (family (code_of c) owner r)));;
      provided establishes NonNullInit (field_demands owner);;
      provided establishes Initially (flat_map (fun m => match m with initially e => [e] | _ => [] end) (members owner));;
      provided (negb (is_helper || constructs && thrown)) Invariant
        (kept a ++ if constructs then flat_map (invariants_of false) line else []);;
      provided (is_admitted && negb (is_helper || constructs && thrown)) Constraint
        (flat_map (fun m => match m with constraint is_static e => if is_static || has_receiver then [e] else [] | _ => [] end)
          (flat_map members line))).

  (** * Calls *)

  Definition run_body c (r : routine) : action value :=
    match body r with
    | None => ill_typed
    | Some s => handle (execute below c s) (fun _ => ret Null) (fun j => match j with Returned v => ret v | _ => leave j end)
    end.

  Definition invoke (caller : context) (owner : class) (r : routine) (args : list value) : action value :=
    in_scope (combine (parameter_names r) args) (
      let! entry := now in
      let p := code_of caller in
      let inside := Build_context p (if has code_java_math (modifiers r) then WrappingCode else SafeCode) (checking caller) entry in
      let c := inside (frames caller) in
      if negb (checking caller) then run_body c r else
      let own := match args with Ref o :: _ => if has constructor (modifiers r) then [(o, AllFields)] else [] | _ => [] end in
      let! a := admit_call c owner r args in
      let! opened := frames_of c own match binding a with Some chosen => chosen | None => [] end in
      handle (run_body (inside (opened ++ frames caller)) r)
        (fun v => check_exit c owner r args a false v;; ret v)
        (fun j =>
          let! s := now in
          match j with
          (* No contract speaks of an [Error]. *)
          | Thrown v => (if is_instance p s v (Class "java.lang.Error") then ret true else check_exit c owner r args a true v);; leave j
          | _ => ill_typed
          end)).
End Contracts.
