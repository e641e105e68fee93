import java.util.*;

// Control flow, sequences, new objects and library calls, each with a leak or without.
class Shapes {
    static final class Box { int v; Box next; }
    static int stash;

    //@ determines \result \by \nothing; // expect: Flow
    static int viaFinally(boolean s) { int r = 0; try { if (s) return 1; } finally { r = 2; } return r; }

    //@ requires list != null;
    //@ determines \result \by list; // expect: Flow
    static int size(List<String> list) { return list.size(); }

    //@ requires a != null;
    //@ determines \result \by a[*];
    static long each(int[] a) { long r = 0; for (int x : a) r ^= x; return r; }

    //@ requires a != null;
    //@ determines \result \by a; // expect: Flow
    static long eachSecret(int[] a) { long r = 0; for (int x : a) r ^= x; return r; }

    //@ determines \result \by n; // expect: Flow
    static int doLoop(int n, int s) { int i = 0;
        //@ loop_invariant 0 <= i && i < 5;
        do { i++; } while (i < 5 && i != s); return i; }

    //@ determines \result \by n; // expect: Flow
    static int labelled(int n, int s) { int r = 0;
        outer:
        //@ loop_invariant 0 <= i;
        for (int i = 0; i < n; i++) {
            //@ loop_invariant 0 <= j;
            for (int j = 0; j < n; j++) { if (j == s) continue outer; r = j; } }
        return r; }

    // Whether two rounds have one object or two.
    //@ determines \result \by n; // expect: Flow
    static boolean rounds(int n, boolean s) { Box a = new Box(), b = a;
        //@ loop_invariant 0 <= i;
        for (int i = 0; i < n; i++) { b = a; if (s) a = new Box(); } return a == b; }

    //@ requires 0 <= n;
    //@ determines \result \by n;
    static Box chain(int n) { Box h = null;
        for (int i = 0; i < n; i++) { Box b = new Box(); b.next = h; h = b; } return h; }

    //@ assignable \nothing;
    //@ determines \result \by b;
    static Box same(Box b) { return b; }

    // The first call pairs x with x, so the second cannot pair it with y.
    //@ determines \result \by \nothing; // expect: Flow
    static boolean swap(boolean s) { Box x = new Box(), y = new Box(); Box p = same(x); Box q = same(s ? x : y); return p == q; }

    //@ determines \result \by \nothing; // expect: Flow
    static boolean boxes(int s) { Integer a = 1000, b = s > 0 ? a : (Integer) 1000; return a == b; }

    //@ determines \result \by t; // expect: Flow
    static boolean interned(String t, boolean s) { String u = s ? "a" : new String("a"); return u == "a"; }

    //@ requires a != null && a.length > 2 && 0 <= s && s < 2;
    //@ determines \result \by a[s .. s + 1];
    static int shifted(int[] a, int s) { return a[s + 1]; }

    //@ requires a != null && a.length > 2 && 0 <= s && s < 2;
    //@ determines \result \by a[s .. s + 1]; // expect: Flow
    static int notShifted(int[] a, int s) { return a[1]; }

    //@ determines \result \by n; // expect: Flow
    static int bySwitch(int n, int s) { return switch (s) { case 1 -> n; default -> 0; }; }

    //@ determines \result \by o;
    static boolean kind(Object o) { return o instanceof Box; }

    //@ determines \result \by \nothing; // expect: Flow
    static Class<?> secretClass(boolean s) { return s ? Box.class : Shapes.class; }

    //@ determines \result \by s;
    static Class<?> openClass(boolean s) { return s ? Box.class : Shapes.class; }

    //@ requires n >= 0;
    //@ determines \result \by n;
    static int recursive(int n, int s) { return n == 0 ? 0 : recursive(n - 1, s ^ 1) ^ n; }

    //@ determines \result \by \nothing; // expect: Flow
    static int[][] grid(boolean s) { return new int[s ? 1 : 2][3]; }

    //@ determines \result \by \nothing; // expect: Flow
    static Runnable lambda(boolean s) { return s ? () -> {} : () -> { stash = 1; }; }

    //@ forall int k; requires k == s;
    //@ determines \result \by k;
    static int withForall(int s) { return s; }

    //@ determines \result \by \nothing; // expect: Flow
    static int callsForall(int s) { return withForall(s); }

    volatile int shared;
    //@ determines \result \by shared; // expect: Flow
    int readVolatile() { return shared; }
}
