(* An interpreter for expressions and statements, and what it means to meet a contract. *)
From Escj Require Export Jml.Contracts.
Local Open Scope string_scope.
Local Open Scope list_scope.
Local Open Scope Z_scope.
Local Open Scope action_scope.

Definition binary (c : context) (op : operator) (w : width) (a b : value) : action value :=
  match op, a, b with
  | Equal, _, _ => ret (Bool (same_value a b))
  | Unequal, _, _ => ret (Bool (negb (same_value a b)))
  | BitAnd, Bool x, Bool y => ret (Bool (x && y))
  | BitOr, Bool x, Bool y => ret (Bool (x || y))
  | BitXor, Bool x, Bool y => ret (Bool (xorb x y))
  | Less, Num x, Num y => ret (Bool (x <? y))
  | AtMost, Num x, Num y => ret (Bool (x <=? y))
  | Greater, Num x, Num y => ret (Bool (y <? x))
  | AtLeast, Num x, Num y => ret (Bool (y <=? x))
  | (Divide | Remainder), Num _, Num 0 => raise "ArithmeticException"
  | _, Num x, Num y =>
    let exact := compute op w x y in
    match mode_of c with
    | Specification | GhostCode => ret (Num exact)
    | WrappingCode => ret (Num (wrap w exact))
    | SafeCode => (if checking c && negb (wrap w exact =? exact) then report Overflow else ret tt);; ret (Num (wrap w exact))
    end
  (* A variant that had no value. *)
  | _, Null, _ | _, _, Null => raise "NullPointerException"
  | _, _, _ => ill_typed
  end.

(** * Places *)

(* Null and the bounds are checked when a place is used, which is after the stored value is computed. *)
Inductive place := Local (x : string) | FieldOf (object : value) (f : string) | ElementOf (array index : value).

Definition element_at (array index : value) : action location :=
  let! o := as_object array in
  let! i := as_number index in
  let! s := now in
  if (0 <=? i) && (i <? snd (shape o s)) then ret (o, Index i) else raise "ArrayIndexOutOfBoundsException".

Definition write (c : context) (l : location) (v : value) : action unit :=
  change (fun s => with_memory ((l, v) :: memory s) s);;
  if checking c && negb (decide_write (memberships_of (code_of c)) (frames c) l) then report Modifies else ret tt.

Definition store (c : context) (p : place) (v : value) : action unit :=
  match p with
  | Local x => set_local x v
  | FieldOf object f =>
    let! o := as_object object in
    let forbids_null m := match m with field ms _ g _ => String.eqb f g && has non_null ms | _ => false end in
    write c (o, Named f) v;;
    if checking c && same_value v Null && existsb forbids_null (flat_map members (code_of c)) then report NonNull else ret tt
  | ElementOf array index =>
    let! l := element_at array index in
    let! s := now in
    match v, fst (shape (fst l) s) with
    | Ref _, Array t => if is_instance (code_of c) s v t then write c l v else raise "ArrayStoreException"
    | _, _ => write c l v
    end
  end.

Definition new_array (t : type) (items : list value) : action value :=
  let size := Z.of_nat (length items) in
  let! o := allocate (Array t) size (combine (map Index (numbers 0 (size - 1))) items) in ret (Ref o).

Definition combine_items (q : quantifier) (items : list value) : action value :=
  let over (f : Z -> Z -> Z) (unit : option Z) :=
    let! ns := each as_number items in
    match unit, ns with
    | Some n, rest | None, n :: rest => ret (Num (fold_left f rest n))
    | None, [] => raise "ArithmeticException"
    end in
  let trues := filter (same_value (Bool true)) items in
  match q with
  | All => ret (Bool (Nat.eqb (length trues) (length items)))
  | Exists => ret (Bool (Nat.ltb 0 (length trues)))
  | NumOf => ret (Num (Z.of_nat (length trues)))
  | Sum => over Z.add (Some 0)
  | Product => over Z.mul (Some 1)
  | Min => over Z.min None
  | Max => over Z.max None
  end.

Section Step.
  Variable below : machine.

  Definition load (c : context) (p : place) : action value :=
    let! s := now in
    match p with
    | Local x => ret (get_local x s)
    | ElementOf array index => let! l := element_at array index in ret (read (memory s) l)
    | FieldOf object f =>
      let! o := as_object object in
      let defining m := match m with represents g e => if String.eqb f g then [e] else [] | _ => [] end in
      match flat_map defining (flat_map members (ancestors (code_of c) (class_of o s))) with
      | e :: _ => in_scope [("this", object)] (evaluate below c e)
      | [] => ret (read (memory s) (o, Named f))
      end
    end.

  Definition call_first c (candidates : list (class * routine)) (args : list value) : action value :=
    match candidates with (owner, r) :: _ => invoke below c owner r args | [] => ill_typed end.

  Definition call_direct c (name sig : string) (args : list value) : action value :=
    let candidates := flat_map (declared sig) (ancestors (code_of c) name) in
    match candidates, args with
    | (_, r) :: _, Null :: _ => if has static (modifiers r) then call_first c candidates args else raise "NullPointerException"
    | _, _ => call_first c candidates args
    end.

  (* All the values of a type that the bounds leave. A class has the objects that exist. *)
  Definition candidates_for (c : context) (b : binder) : action (list value) :=
    let! s := now in
    let known es := let! vs := each (value_of below c) es in ret (flat_map (fun v => match v with Some (Num n) => [n] | _ => [] end) vs) in
    match bound_type b with
    | boolean => ret [Bool false; Bool true]
    | Integral w =>
      let! lows := known (lower b) in
      let! highs := known (upper b) in
      ret (map Num (numbers (fold_left Z.max lows (fst (limits w))) (fold_left Z.min highs (snd (limits w)))))
    | t => ret (filter (fun v => is_instance (code_of c) s v t) (map Ref (seq 0 (length (objects s)))))
    end.

  (* The items for every choice of values. A quantifier that is decided looks no further. *)
  Fixpoint gather c (decides : value -> bool) (bs : list binder) (item : action (list value)) : action (list value) :=
    match bs with
    | [] => item
    | b :: rest =>
      let! vs := candidates_for c b in
      fold_left (fun earlier v =>
        let! items := earlier in
        if existsb decides items then ret items
        else let! more := set_local (bound_name b) v;; gather c decides rest item in ret (more ++ items)) vs (ret [])
    end.

  Fixpoint eval (c : context) (e : expr) {struct e} : action value :=
    let test e := let! v := eval c e in as_bool v in
    let place_of target : action place :=
      match target with
      | Var x => ret (Local x)
      | Static f => ret (FieldOf (Ref O) f)
      | Field object f => let! v := eval c object in ret (FieldOf v f)
      | Element array index => let! a := eval c array in let! i := eval c index in ret (ElementOf a i)
      | _ => ill_typed
      end in
    match e with
    | Number n => ret (Num n)
    | Truth b => ret (Bool b)
    | null => ret Null
    | Var x => load c (Local x)
    | Static f => load c (FieldOf (Ref O) f)
    | Field object f => let! v := eval c object in load c (FieldOf v f)
    | Element array index => let! a := eval c array in let! i := eval c index in load c (ElementOf a i)
    | Length array => let! a := eval c array in let! o := as_object a in let! s := now in ret (Num (snd (shape o s)))
    | Not a => let! b := test a in ret (Bool (negb b))
    | Binary op w a b => let! x := eval c a in let! y := eval c b in binary c op w x y
    | And a b =>
      let! first := match mode_of c with Specification => aside (test a) | _ => test a end in
      if first then eval c b else ret (Bool false)
    | Conditional condition a b => let! chosen := test condition in if chosen then eval c a else eval c b
    | InstanceOf a t => let! v := eval c a in let! s := now in ret (Bool (is_instance (code_of c) s v t))
    | Cast t a =>
      let! v := eval c a in
      let! s := now in
      match t, v with
      | Integral w, Num n => ret (Num (wrap w n))
      | _, Ref _ => if is_instance (code_of c) s v t then ret v else raise "ClassCastException"
      | _, _ => ret v
      end
    | Assign target a => let! p := place_of target in let! v := eval c a in store c p v;; ret v
    | Update postfix target a =>
      let! p := place_of target in
      let! before := load c p in
      let! v := set_local "\current" before;; eval c a in
      store c p v;; ret (if postfix then before else v)
    | Call receiver sig args =>
      let! v := eval c receiver in
      let! vs := each (eval c) args in
      let! o := as_object v in
      let! s := now in
      call_first c (virtuals (code_of c) (class_of o s) sig) (v :: vs)
    | Invoke name sig args => let! vs := each (eval c) args in call_direct c name sig vs
    | New name sig args =>
      let! vs := each (eval c) args in
      let! o := allocate (Class name) 0 (cells_of false (ancestors (code_of c) name)) in
      change (fun s => with_unfinished (o :: unfinished s) s);;
      let finish := change (fun s => with_unfinished (remove Nat.eq_dec o (unfinished s)) s) in
      handle (call_direct c name sig (Ref o :: vs)) (fun _ => finish;; ret (Ref o)) (fun j => finish;; leave j)
    | NewArray t size =>
      let! v := eval c size in
      let! n := as_number v in
      if n <? 0 then raise "NegativeArraySizeException" else new_array t (repeat (default t) (Z.to_nat n))
    | ArrayOf t items => let! vs := each (eval c) items in new_array t vs
    | Old a => fun s => (fst (eval c a (with_locals (locals (on_entry c) ++ locals s) (on_entry c))), s)
    | Fresh a =>
      let! v := eval c a in ret (Bool match v with Ref o => Nat.leb (length (objects (on_entry c))) o | _ => false end)
    | Quantified q variables range a =>
      let item := let! chosen := test range in if chosen then let! v := eval c a in ret [v] else ret [] in
      let decides v := match q, v with All, Bool false | Exists, Bool true => true | _, _ => false end in
      aside (let! items := gather c decides (binders variables (guard_of q range a)) item in combine_items q items)
    end.

  Definition until_break (label : string) (m : action unit) : action unit :=
    handle m ret (fun j => match j with Broke l => if String.eqb l label then ret tt else leave j | _ => leave j end).

  Fixpoint from_arm (wanted : option Z -> bool) (arms : list (list (option Z) * stmt)) : list stmt :=
    match arms with
    | [] => []
    | (constants, _) :: rest => if existsb wanted constants then map snd arms else from_arm wanted rest
    end.

  Fixpoint exec (c : context) (s : stmt) {struct s} : action unit :=
    match s with
    | Evaluate e => eval c e;; ret tt
    | Block parts => each (exec c) parts;; ret tt
    | If e a b => let! v := eval c e in let! chosen := as_bool v in if chosen then exec c a else exec c b
    | Loop label clauses test_first e a step => fun now => execute below c (plain_loop label clauses test_first e a step) now
    | Repeat a => exec c a;; execute below c s
    | Switch label e arms =>
      let! v := eval c e in
      let! n := as_number v in
      let by_default := from_arm (fun k => match k with None => true | _ => false end) arms in
      let matched := from_arm (fun k => match k with Some m => m =? n | None => false end) arms in
      until_break label (execute below c (Block match matched with [] => by_default | _ => matched end))
    | Labelled label a => until_break label (exec c a)
    | Break label => leave (Broke label)
    | Return e => let! v := eval c e in leave (Returned v)
    | Throw e => let! v := eval c e in as_object v;; leave (Thrown v)
    | Catch a handlers =>
      handle (exec c a) ret (fun j =>
        let! t := now in
        match j with
        | Thrown v =>
          match find (fun '(types, _, _) => existsb (is_instance (code_of c) t v) types) handlers with
          | Some (_, x, handler) => set_local x v;; execute below c handler
          | None => leave j
          end
        | _ => leave j
        end)
    | Finally a last => handle (exec c a) (fun _ => exec c last) (fun j => exec c last;; leave j)
    | Check k e => if checking c then check below c k e;; ret tt else ret tt
    | Remember x e => let! v := value_of below c e in set_local x match v with Some v => v | None => Null end
    | Ghost e =>
      handle (eval (Build_context (code_of c) GhostCode (checking c) (on_entry c) (frames c)) e) (fun _ => ret tt)
        (fun _ => if checking c then report Undefined else ret tt)
    end.
End Step.

(* [depth] bounds the nesting of calls and the turns of loops together. *)
Fixpoint machine_at (depth : nat) : machine :=
  match depth with
  | O => {| evaluate := fun _ _ s => (TooDeep, s); execute := fun _ _ s => (TooDeep, s) |}
  | S depth => {| evaluate := fun c e => eval (machine_at depth) c e; execute := fun c s => exec (machine_at depth) c s |}
  end.

Definition outermost (p : program) (s : state) : context := Build_context p SafeCode true s [].

(** * Running *)

Inductive result := Returns (v : value) | Throws (class : string) | Unfinished.

(* Calls a static method in a new machine, and gives the violations in their order. *)
Definition run (depth : nat) (p : program) (name sig : string) (args : list value) : result * list kind :=
  let (o, s) := call_direct (machine_at depth) (outermost p (first_state p)) name sig args (first_state p) in
  (match o with Done v => Returns v | Jump (Thrown (Ref e)) => Throws (class_of e s) | _ => Unfinished end, rev (violations s)).

(** * Meeting a contract *)

Definition has_type (p : program) (s : state) (v : value) (t : type) : Prop :=
  match t, v with
  | boolean, Bool _ | (Class _ | Array _), Null => True
  | Integral w, Num n => wrap w n = n
  | _, _ => is_instance p s v t = true
  end.

Definition well_typed (p : program) (s : state) : Prop :=
  (forall o ms t f first, In (field ms t f first) (flat_map members (if has static ms then p else ancestors p (class_of o s))) ->
    let v := read (memory s) (if has static ms then O else o, Named f) in has_type p s v t /\ (has non_null ms = true -> v <> Null))
  /\ (forall o t size, shape o s = (Array t, size) ->
    0 <= size <= snd (limits Int) /\ forall i, 0 <= i < size -> has_type p s (read (memory s) (o, Index i)) t).

Definition is_true (depth : nat) (c : context) (e : expr) (s : state) : Prop :=
  fst (evaluate (machine_at (S depth)) (specifying c) e s) = Done (Bool true).

(* The invariants of one class, of the object [this] or of the class itself. *)
Definition invariants_hold depth c (is_static : bool) (d : class) (s : state) : Prop :=
  Forall (fun e => is_true depth c e s) (invariants_of is_static d).

(* From any state in which every invariant holds and the call is allowed, no run has a violation, however far it is taken. *)
Definition meets_contract (p : program) (owner : class) (r : routine) : Prop :=
  forall depth s args, let c := outermost p s in
  well_typed p s -> violations s = [] ->
  Forall2 (has_type p s) args ((if has static (modifiers r) then [] else [Class (class_name owner)]) ++ map (fun x => snd (fst x)) (parameters r)) ->
  (has static (modifiers r) = false -> hd Null args <> Null) ->
  (forall d, In d p -> invariants_hold depth c true d s) ->
  (forall o d, ~ In o (unfinished s) -> In d (ancestors p (class_of o s)) ->
    invariants_hold depth c false d (with_locals [("this", Ref o)] s)) ->
  violations (snd (in_scope (combine (parameter_names r) args) (admit_call (machine_at depth) c owner r args) s)) = [] ->
  violations (snd (invoke (machine_at depth) c owner r args s)) = [].
