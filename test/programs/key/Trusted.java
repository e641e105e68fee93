// options: --profile key
// What is free is listed, and what only KeY knows is refused by name.
public class Trusted {
    //@ requires_free parts > 0;
    //@ ensures_free \result > 1;
    static int share(int parts) { return 100 / parts; } // verdict: verified // assumes: requires_free clause parts > 0

    static int use() { return 1 / (share(0) - 1); } // verdict: verified // assumes: ensures_free clauses of Trusted.share

    static int overuse() { return 1 / (share(1) - 2); } // expect: ZeroDiv

    static void loop(int n) { // verdict: verified // assumes: loop_invariant_free
        //@ loop_invariant true;
        //@ loop_invariant_free n != 0;
        while (100 / n > 0) n++;
    }

    //@ requires \dl_sorted(a) && \dl_height(a) > 0;
    static void escape(int[] a) {} // verdict: unsupported

    static void caller(int[] a) { escape(a); } // verdict: unsupported

    //@ requires<savedHeap> a.length > 0; // caution: the heap savedHeap
    static void saved(int[] a) {} // verdict: unsupported

    //@ requires \dl_writePermission(\permission(a[0])); // caution: permissions
    static void permitted(int[] a) {} // verdict: unsupported

    //@ assignable<heap> a[*];
    static void ordinary(int[] a) {} // verdict: verified

    //+KEY@ requires n != 0;
    static int ours(int n) { return 1 / n; } // verdict: verified

    //+OPENJML@ requires n != 0;
    static int theirs(int n) { return 1 / n; } // expect: ZeroDiv

    static class Pair {
        int left;

        Pair(int n) { left = n; }

        //@ ensures \result == left();
        //@ assignable \nothing;
        int left() { return left; }

        //@ ensures left() == n;
        void put(int n) { left = n; } // verdict: verified // assumes: override the method

        //@ ensures left() == n; // expect: Post
        void drop(int n) {}
    }

    static void built() {
        Pair pair = new Pair(4);
        //@ assert pair.left == 4;
        //@ assert pair.left == 5; // expect: Assert
    }

    static int twice(int n) { return 2 * n; }

    //@ ensures \result == 6;
    static int inlined() { return twice(3); } // verdict: verified

    //@ ensures \result == 7; // expect: Post
    static int inlinedWrongly() { return twice(3); }
}
