abstract class Clauses {
    int x, y;
    int[] data;
    //@ axiom (\forall int n; ; opaque(n) > 0);
    //@ model static no_state int opaque(int n);

    void usesAnAxiom() { // assumes: axioms
        //@ assert opaque(3) > 0;
    }

    //@ forall int k;
    //@ requires x == k;
    //@ assignable y;
    //@ ensures y == k;
    void copy() { y = x; }

    void usesForall() {
        x = 4;
        copy();
        //@ assert y == 4;
        //@ assert y == 5; // expect: Assert
    }

    //@ requires n > 0; ensures \result > 0;
    //@ also requires \same; ensures \result == n;
    static int samePrecondition(int n) { return n; }

    static void callsSame() { samePrecondition(0); } // expect: Pre

    //@ requires \not_specified; ensures (* whatever is needed *);
    void informal() { } // assumes: informal

    //@ requires n > 1;
    //@ requires_redundantly n > 0;
    //@ ensures \result == n;
    //@ ensures_redundantly \result > 0;
    static int redundant(int n) { return n; }

    //@ ensures \result >= n;
    //@ ensures_redundantly \result == n; // expect: Redundant
    static int notImplied(int n) { return n; }

    //@ requires n > 0; ensures \result == n;
    //@ for_example normal_example requires n == 0; ensures \result == 0; // expect: Redundant
    static int exampleOutside(int n) { return n; }

    static void steps(int n) {
        //@ check n > 0; // expect: Assert
        //@ assert n > 0; // expect: Assert
        //@ hence_by n >= 0;
        //@ hence_by n > 1; // expect: Assert
    }

    //@ accessible x;
    /*@ pure @*/ int readsListed() { return x; }

    //@ accessible x;
    /*@ pure @*/ int readsMore() { return y; } // expect: Accessible

    //@ accessible y;
    /*@ pure @*/ int calleeReadsMore() { return readsListed(); } // expect: Accessible

    //@ callable copy();
    void callsListed() { copy(); }

    //@ callable \nothing;
    void callsMore() { copy(); } // expect: Callable

    //@ requires n >= 0;
    //@ measured_by n;
    static void countsDown(int n) { if (n > 0) countsDown(n - 1); }

    //@ requires n >= 0;
    //@ measured_by n;
    static void staysPut(int n) { if (n > 0) staysPut(n); } // expect: Termination

    //@ ensures \not_modified(x) && \not_assigned(y) && \only_assigned(x);
    void restores() { int kept = x; x = 0; x = kept; }

    //@ ensures \not_assigned(x); // expect: Post
    void assignsAndRestores() { int kept = x; x = 0; x = kept; }

    //@ ensures \only_assigned(x); // expect: Post
    void assignsMore() { y = y; }

    //@ ensures \not_modified(x); // expect: Post
    void modifies() { x = 0; }

    void labels() {
        x = 1;
        here: x = 2;
        //@ assert \old(x, here) == 1 && (\let int twice = 2 * x; twice == 4) && 1 < x < 3;
        //@ assert \old(x, here) == \pre(x); // expect: Assert
    }

    //@ requires data != null;
    void loopFrame() {
        //@ loop_invariant 0 <= i && i <= data.length && \count == i;
        //@ loop_modifies data[*];
        for (int i = 0; i < data.length; i++) {
            data[i] = 0;
            x = i; // expect: Modifies
        }
    }

    void statementContract() {
        //@ refining normal_behavior assignable x; ensures x == 1;
        { x = 1; }
        //@ refining normal_behavior ensures y == 1; // expect: Post
        { y = 2; }
    }

    //@ diverges true;
    //@ ensures false;
    abstract void quit();

    void quits() { quit(); } // verdict: verified

    //@ when x > 0;
    void waits() { } // assumes: when

    //@ ghost \seq<int> history;
    //@ ghost \set<Object> seen;
    //@ ghost \map<Object, int> ages;

    void values(Object o) {
        //@ set history = history.add(1).add(2);
        //@ set seen = seen.add(o);
        //@ set ages = ages.put(o, 3);
        //@ assert history[history.length - 1] == 2 && history.sub(0, history.length - 2) == \old(history);
        //@ assert seen.contains(o) && seen.size() > 0 && ages[o] == 3 && ages.has(o);
        //@ assert seen.size() == \old(seen.size()) + 1; // expect: Assert
    }

    static void products() {
        //@ assert (\product int i; 1 <= i && i <= 5; i) == 120 && (\sum int i, j; 0 <= i < 3 && 0 <= j < 2; 1) == 6;
        //@ assert (\max int i; 0 <= i && i < 0; i) == 0; // expect: Assert
    }

    //@ requires a != null && 0 <= n && n < a.length;
    static void sumIgnoresOtherCells(int[] a, int n) {
        a[n] = 7;
        //@ assert (\sum int i; 0 <= i && i < n; a[i]) == \old((\sum int i; 0 <= i && i < n; a[i]));
        //@ assert (\sum int i; 0 <= i && i <= n; a[i]) == \old((\sum int i; 0 <= i && i <= n; a[i])); // expect: Assert
    }
}
