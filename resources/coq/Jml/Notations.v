(* Java between <{ and }>, with Java's precedence. Coq keeps the dot for itself, so [->] reads a field and [@] calls. *)
From Escj Require Export Jml.Syntax.

Coercion Number : Z >-> expr.
Coercion Truth : bool >-> expr.
Coercion Var : string >-> expr.
Coercion Evaluate : expr >-> stmt.
Coercion Class : string >-> type.

#[global] Open Scope string_scope.
#[global] Open Scope Z_scope.

Definition byte := Integral Byte.
Definition short := Integral Short.
Definition char := Integral Char.
Definition int := Integral Int.
Definition long := Integral Long.
Definition this := Var "this".
Definition current := Var "\current".
Definition skip := Block [].

(* An operator works on [int] unless this stands before it. *)
Definition on_long e := match e with Binary op _ a b => Binary op Long a b | _ => e end.

Declare Custom Entry java.
Notation "<{ x }>" := x (x custom java at level 200).
Notation "x" := x (in custom java at level 0, x constr at level 0).
Notation "( x )" := x (in custom java at level 0, x at level 200).
Notation "'\result'" := (Var "\result") (in custom java at level 0).
Notation "'\exception'" := (Var "\exception") (in custom java at level 0).
Notation "'\old' ( e )" := (Old e) (in custom java at level 0, e at level 200).
Notation "'\fresh' ( e )" := (Fresh e) (in custom java at level 0, e at level 200).
Notation "'\long' ( e )" := (on_long e) (in custom java at level 0, e at level 200).
Notation "'\static' f" := (Static f) (in custom java at level 0, f constr at level 0).
Notation "'\quantified' ( q xs ; r ; b )" := (Quantified q xs r b)
  (in custom java at level 0, q constr at level 0, xs constr at level 0, r at level 100, b at level 100).
Notation "'call' c m '()'" := (Invoke c m nil) (in custom java at level 0, c constr at level 0, m constr at level 0).
Notation "'call' c m ( x , .. , y )" := (Invoke c m (@cons expr x .. (@cons expr y nil) ..))
  (in custom java at level 0, c constr at level 0, m constr at level 0, x at level 100, y at level 100).
Notation "'new' c m '()'" := (New c m nil) (in custom java at level 0, c constr at level 0, m constr at level 0).
Notation "'new' c m ( x , .. , y )" := (New c m (@cons expr x .. (@cons expr y nil) ..))
  (in custom java at level 0, c constr at level 0, m constr at level 0, x at level 100, y at level 100).
Notation "'new_array' t [ n ]" := (NewArray t n) (in custom java at level 0, t constr at level 0, n at level 100).
Notation "'array_of' t ( x , .. , y )" := (ArrayOf t (@cons expr x .. (@cons expr y nil) ..))
  (in custom java at level 0, t constr at level 0, x at level 100, y at level 100).

Notation "e -> f" := (Field e f) (in custom java at level 5, left associativity, f constr at level 0).
Notation "e '->length'" := (Length e) (in custom java at level 5, left associativity).
Notation "a [ i ]" := (Element a i) (in custom java at level 5, left associativity, i at level 100).
Notation "e @ m '()'" := (Call e m nil) (in custom java at level 5, left associativity, m constr at level 0).
Notation "e @ m ( x , .. , y )" := (Call e m (@cons expr x .. (@cons expr y nil) ..))
  (in custom java at level 5, left associativity, m constr at level 0, x at level 100, y at level 100).

Notation "! e" := (Not e) (in custom java at level 10, e at level 10).
Notation "- e" := (Binary Subtract Int (Number 0) e) (in custom java at level 10, e at level 10).
Notation "'cast' t e" := (Cast t e) (in custom java at level 10, t constr at level 0, e at level 10).
Notation "a * b" := (Binary Multiply Int a b) (in custom java at level 20, left associativity).
Notation "a / b" := (Binary Divide Int a b) (in custom java at level 20, left associativity).
Notation "a %% b" := (Binary Remainder Int a b) (in custom java at level 20, left associativity).
Notation "a + b" := (Binary Add Int a b) (in custom java at level 25, left associativity).
Notation "a - b" := (Binary Subtract Int a b) (in custom java at level 25, left associativity).
Notation "a << b" := (Binary ShiftLeft Int a b) (in custom java at level 30, left associativity).
Notation "a >> b" := (Binary ShiftRight Int a b) (in custom java at level 30, left associativity).
Notation "a >>> b" := (Binary ShiftRightUnsigned Int a b) (in custom java at level 30, left associativity).
Notation "a < b" := (Binary Less Int a b) (in custom java at level 35, left associativity).
Notation "a <= b" := (Binary AtMost Int a b) (in custom java at level 35, left associativity).
Notation "a > b" := (Binary Greater Int a b) (in custom java at level 35, left associativity).
Notation "a >= b" := (Binary AtLeast Int a b) (in custom java at level 35, left associativity).
Notation "e 'instanceof' t" := (InstanceOf e t) (in custom java at level 35, left associativity, t constr at level 0).
Notation "a == b" := (Binary Equal Int a b) (in custom java at level 40, left associativity).
Notation "a != b" := (Binary Unequal Int a b) (in custom java at level 40, left associativity).
Notation "a & b" := (Binary BitAnd Int a b) (in custom java at level 45, left associativity).
Notation "a ^ b" := (Binary BitXor Int a b) (in custom java at level 50, left associativity).
Notation "a | b" := (Binary BitOr Int a b) (in custom java at level 55, left associativity).
Notation "a && b" := (And a b) (in custom java at level 60, left associativity).
Notation "a || b" := (Or a b) (in custom java at level 65, left associativity).
Notation "a ==> b" := (Implies a b) (in custom java at level 70, right associativity).
Notation "a <== b" := (Or a (Not b)) (in custom java at level 72, left associativity).
Notation "a <==> b" := (Binary Equal Int a b) (in custom java at level 75, left associativity).
Notation "a <=!=> b" := (Binary Unequal Int a b) (in custom java at level 75, left associativity).
Notation "c ? a : b" := (Conditional c a b) (in custom java at level 80, right associativity, a at level 100).
Notation "x = e" := (Assign x e) (in custom java at level 90, right associativity).
Notation "x <- e" := (Update false x e) (in custom java at level 90, right associativity).
Notation "x <-- e" := (Update true x e) (in custom java at level 90, right associativity).

Notation "{ x ; .. ; y }" := (Block (@cons stmt x .. (@cons stmt y nil) ..))
  (in custom java at level 0, x at level 200, y at level 200).
Notation "'if' ( c ) a 'else' b" := (If c a b) (in custom java at level 150, c at level 100, a at level 0, b at level 150).
Notation "'while' l clauses ( c ) b 'step' s" := (Loop l clauses true c b s)
  (in custom java at level 150, l constr at level 0, clauses constr at level 0, c at level 100, b at level 0, s at level 0).
Notation "'do' l clauses b 'while' ( c )" := (Loop l clauses false c b skip)
  (in custom java at level 150, l constr at level 0, clauses constr at level 0, b at level 0, c at level 100).
Notation "'switch' l ( e ) arms" := (Switch l e arms)
  (in custom java at level 150, l constr at level 0, e at level 100, arms constr at level 0).
Notation "'label' l b" := (Labelled l b) (in custom java at level 150, l constr at level 0, b at level 0).
Notation "'break' l" := (Break l) (in custom java at level 150, l constr at level 0).
Notation "'continue' l" := (Continue l) (in custom java at level 150, l constr at level 0).
Notation "'return' e" := (Return e) (in custom java at level 150, e at level 100).
Notation "'throw' e" := (Throw e) (in custom java at level 150, e at level 100).
Notation "'try' b 'catch' handlers 'finally' f" := (Finally (Catch b handlers) f)
  (in custom java at level 150, b at level 0, handlers constr at level 0, f at level 0).
Notation "'assert' e" := (Check Assert e) (in custom java at level 150, e at level 100).
Notation "'unreachable'" := (Check Reachable (Truth false)) (in custom java at level 150).
Notation "'set' e" := (Ghost e) (in custom java at level 150, e at level 100).

(* These fix the types of a pair, so that the coercions apply inside it. *)
Definition parameter (ms : list modifier) (t : type) (x : string) := (ms, t, x).
Definition variable (t : type) (x : string) := (t, x).
Definition handler (types : list type) (x : string) (s : stmt) := (types, x, s).
Definition case (constants : list (option Z)) (s : stmt) := (constants, s).
Definition code (s : stmt) := Some s.

Definition for_each (l x : string) (array : expr) (turn : stmt) : stmt :=
  let (items, index) := (Var ("array " ++ l), Var ("index " ++ l)) in
  <{ { items = array; index = 0; while l nil (index < items ->length) { x = items [ index ]; turn } step { index = index + 1 } } }>.

Definition nonnullelements (array : expr) : expr :=
  let index := variable int "index " :: nil in
  <{ array != null && \quantified (All index; 0 <= "index " && "index " < array ->length; array [ "index " ] != null) }>.

Notation "'for' l ( x : a ) b" := (for_each l x a b)
  (in custom java at level 150, l constr at level 0, x constr at level 0, a at level 100, b at level 0).
Notation "'\nonnullelements' ( a )" := (nonnullelements a) (in custom java at level 0, a at level 200).

(* [Object] and the platform's exceptions, of which a program sees only the class. *)
Definition platform_class (name : string) (supertypes : list string) : class :=
  Build_class name supertypes [method (Build_routine [constructor; helper] "new()" [] [] [] (code skip))].
