(* Sequential Java with JML level 0, as it is written. Names are resolved, and implicit conversions are explicit. *)
From Coq Require Export String ZArith List Bool.
Export ListNotations.

Inductive width := Byte | Short | Char | Int | Long.

Inductive type := boolean | Integral (w : width) | Class (name : string) | Array (element : type).

Inductive operator :=
| Add | Subtract | Multiply | Divide | Remainder
| BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight | ShiftRightUnsigned
| Less | AtMost | Greater | AtLeast | Equal | Unequal.

Inductive quantifier := All | Exists | Sum | Product | NumOf | Min | Max.

(* A field is named with its class, and a method by its signature. [this], [\result] and [\exception] are variables. *)
Inductive expr :=
| Number (n : Z)
| Truth (b : bool)
| null
| Var (x : string)
| Field (object : expr) (f : string)
| Static (f : string)
| Length (array : expr)
| Element (array index : expr)
| Not (e : expr)
| Binary (op : operator) (w : width) (a b : expr)
| And (a b : expr)
| Conditional (c a b : expr)
| Cast (t : type) (e : expr)
| InstanceOf (e : expr) (t : type)
| Assign (target value : expr)
(* [x += e] and [x++]: [value] reads the variable [\current]. *)
| Update (postfix : bool) (target value : expr)
| Call (receiver : expr) (signature : string) (args : list expr)
(* A statically bound call. Its receiver, if it has one, is the first argument. *)
| Invoke (class signature : string) (args : list expr)
| New (class signature : string) (args : list expr)
| NewArray (element : type) (size : expr)
| ArrayOf (element : type) (items : list expr)
| Old (e : expr)
| Fresh (e : expr)
| Quantified (q : quantifier) (variables : list (type * string)) (range body : expr).

(* The kinds of violation, named as the checker's warnings are. *)
Inductive kind :=
| Pre | Post | Exception | Invariant | Constraint | Initially | Modifies | NonNull | NonNullInit | NonNullResult
| LoopInv | Decreases | DecreasesBound | Assert | Reachable | Overflow | Undefined.

Inductive loop_clause := loop_invariant (e : expr) | decreases (e : expr).

(* Every jump names its target. *)
Inductive stmt :=
| Evaluate (e : expr)
| Block (body : list stmt)
| If (c : expr) (a b : stmt)
| Loop (label : string) (clauses : list loop_clause) (test_first : bool) (c : expr) (body step : stmt)
| Switch (label : string) (selector : expr) (arms : list (list (option Z) * stmt))
| Labelled (label : string) (body : stmt)
| Break (label : string)
| Return (e : expr)
| Throw (e : expr)
| Catch (body : stmt) (handlers : list (list type * string * stmt))
| Finally (body last : stmt)
| Check (k : kind) (e : expr)
| Ghost (e : expr)
(* The last two arise only from loops. [Remember] unbinds its variable where the specification has no value. *)
| Repeat (body : stmt)
| Remember (x : string) (e : expr).

Inductive store_ref :=
| everything
| field_of (object : expr) (f : string)
| static_field (f : string)
| all_fields (object : expr)
| elements (array from to : expr).

Inductive clause :=
| old (t : type) (x : string) (e : expr)
| requires (e : expr)
| ensures (e : expr)
| signals (t : type) (e : expr)
| signals_only (types : list type)
| assignable (locations : list store_ref)
| nested (alternatives : list (list clause)).

Inductive behavior := lightweight | heavyweight | normal_behavior | exceptional_behavior.

(* [virtual] marks a method that can be overridden or that overrides. [non_null] on a routine is about its result. *)
Inductive modifier := static | virtual | constructor | pure | helper | non_null | code_java_math.

Record routine := {
  modifiers : list modifier;
  signature : string;
  parameters : list (list modifier * type * string);
  throws : list type;
  specification : list (behavior * list clause);
  body : option stmt
}.

(* What a data group can take from one object. *)
Inductive part := OneField (f : string) | Range (from to : Z) | AllFields.

(* [f in g] has no path. [maps p.q.f \into g] has the path [p; q]. *)
Record membership := { group : string; path : list string; member_part : part }.

Inductive member :=
| field (ms : list modifier) (t : type) (f : string) (first : expr)
| represents (f : string) (e : expr)
| maps (m : membership)
| invariant (is_static : bool) (e : expr)
| constraint (is_static : bool) (e : expr)
| initially (e : expr)
| method (r : routine).

(* The superclass comes first. *)
Record class := { class_name : string; supertypes : list string; members : list member }.

Definition program := list class.

Definition Or a b := Not (And (Not a) (Not b)).
Definition Implies a b := Not (And a (Not b)).
Definition Continue label := Break ("continue " ++ label).

Definition has (m : modifier) (ms : list modifier) : bool.
Proof. refine (if in_dec _ m ms then true else false). decide equality. Defined.

Definition limits (w : width) : Z * Z :=
  match w with
  | Byte => (-128, 127)
  | Short => (-32768, 32767)
  | Char => (0, 65535)
  | Int => (-2147483648, 2147483647)
  | Long => (-9223372036854775808, 9223372036854775807)
  end%Z.
