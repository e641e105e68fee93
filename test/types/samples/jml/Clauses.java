public class Clauses {
    private int hidden;
    private /*@ spec_public @*/ int shown;
    public int[][] grid;
    public Clauses[] others;
    //@ public ghost int steps;
    //@ public model int size;
    //@ private represents size = hidden;
    //@ represents shown = 1; // error: shown is not a model field
    //@ public invariant shown >= 0;
    //@ public invariant hidden >= 0; // caution: A public specification mentions the private field hidden
    //@ invariant shown; // error: Expected boolean, but found int
    //@ static invariant shown > 0; // error: in a static context
    //@ invariant \old(shown) == 0; // error: earlier state
    //@ constraint shown >= \old(shown) for change(), query;
    //@ constraint true for change(int); // error: Cannot find change(int)
    //@ model int fixed = 1; // error: cannot have an initializer
    /*@ pure @*/ int odd; // caution: not allowed on a field
    /*@ non_null @*/ int number; // caution: applies only to references
    /*@ non_null nullable @*/ Object torn; // error: cannot be combined

    public void change() { shown++; }
    public /*@ pure @*/ int query(int n) { return n; }
    //@ public model pure int twice(int n) { return 2 * size + steps; }

    //@ requires \result > 0; // error: \result can be used only in an ensures clause
    //@ requires n++ > 0; // error: side effect
    //@ requires impure() > 0; // error: because it is not pure
    //@ requires \fresh(grid); // error: earlier state
    //@ ensures \result == query(n - 1) + twice(n);
    //@ ensures (\forall \bigint i; 0 <= i < n; query(i) == grid[i][0]);
    //@ ensures (\sum int i; 0 <= i && i < n; i > 0) > 0; // error: Expected a number
    //@ signals (String s) true; // error: Expected an exception
    //@ signals (RuntimeException e) e != null && \result > 0; // error: \result
    int impure(int n) { return n; }
    int impure() { return shown++; }

    //@ ensures \result == 0; // error: returns no value
    //@ assignable grid[*][0..1], others[1..2].shown, others[0].*, Clauses.*, size;
    //@ assignable shown + 1; // error: Expected a location
    //@ assignable shown[*]; // error: Expected an array
    //@ when shown > 0; // caution: when is not checked
    void frames() {}

    /*@ normal_behavior
      @   signals_only Exception; // error: normal_behavior cannot have a signals_only clause
      @ also exceptional_behavior
      @   old int before = shown;
      @   signals (Exception e) before == shown;
      @ also
      @   ensures before > 0; // error: Cannot find a variable named before
      @*/
    void cases() {}

    void statements(int n) {
        //@ ghost int local = size;
        //@ set local += steps;
        //@ set n = 1; // error: only to a ghost
        //@ set size = 1; // error: model field
        n = steps; // error: steps is declared ghost, so only JML annotations can use it
        n = local; // error: local is declared ghost
        n = twice(1); // error: twice is declared model
        //@ assert \count == 0; // error: only in a loop
        //@ start:
        n++;
        //@ assert \old(n, start) < n && \not_modified(shown, n + 1);
        //@ assert \old(n, later) < n; // error: Cannot find a label named later
        //@ loop_invariant 0 <= i && \count == i;
        //@ decreases n - i;
        for (int i = 0; i < n; i++) {}
        return;
        //@ unreachable;
    }
}

class Heir extends Clauses {
    //@ ensures shown > 0; // caution: should start with also
    public void change() {}

    //@ also ensures query(n) == n;
    public int query(int n) { return n; }

    //@ also requires true; // caution: has no other to extend
    void own() {}

    //@ requires hidden > 0; // caution: The field hidden is private in Clauses
    void peek() {}

    public boolean equals(/*@ non_null @*/ Object other) { return false; } // caution: other may still be null

    //@ requires new Plain() != null && Colour.values().length > new Point(1).x();
    //@ requires new Noisy() != null; // error: not pure
    void implicit() {}

    static class Plain { int n = 1; }
    static class Noisy { static int made; int n = made++; }
    enum Colour { RED }
    record Point(int x) {}
}
