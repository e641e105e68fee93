// options: --profile key
public class Sequences {
    //@ ghost \seq log;

    //@ ensures log == \seq_concat(\old(log), \seq_singleton(n)) && (int) log[log.length - 1] == n;
    //@ ensures log[0 .. log.length - 1] == \old(log) && log[log.length - 1] instanceof int;
    void note(int n) { // verdict: verified
        //@ set log = log + \seq(n);
    }

    //@ ensures log[0] == n; // expect: Post
    void noteFirst(int n) {
        //@ set log = log + \seq(n);
    }

    static void laws(Object x) { // verdict: verified
        //@ ghost \seq s = \seq(1, 2, x);
        //@ assert \seq_reverse(s) == \seq(x, 2, 1) && \seq_upd(s, 7, 0) == s && \seq_sub(s, 2, 1) == \seq_empty;
        //@ assert \dl_seqSwap(s, 0, 1) == \seq(2, 1, x) && \indexOf(s, 2) == 1 && \contains(s, x);
        //@ assert (\seq_def int i; 3; 5; i * 2) == \seq(6, 8) && \dl_pow(2, 2) == 4;
        //@ assert \dl_seqPerm(\seq_reverse(s), \dl_seqSwap(s, 0, 2)) && \dl_seqPerm(s + \seq(1), \seq(1) + s);
    }

    static void nonLaws(Object x) {
        //@ check \seq_reverse(\seq(1, 2)) == \seq(1, 2); // expect: Assert
        //@ check \dl_seqPerm(\seq(1, 1, 2), \seq(1, 2, 2)); // expect: Assert
        //@ check \seq(x)[0] instanceof int; // expect: Assert
        //@ check \dl_inInt(Integer.MAX_VALUE + 1); // expect: Assert
    }

    static void maps(Object key) {
        //@ ghost \map m = \map_update(\map_empty, key, 3);
        //@ assert \in_domain(m, key) && \map_get(m, key) == 3 && \map_size(\map_remove(m, key)) == 0;
        //@ check \domain_implies_created(\map_singleton(key, 1));
        //@ assert \in_domain(m, 3); // expect: Assert
    }

    //@ ensures \dl_seqPerm(\dl_array2seq(a), \old(\dl_array2seq(a)));
    static void reverse(int[] a) { // verdict: verified
        //@ loop_invariant 0 <= i && i <= a.length && \dl_seqPerm(\dl_array2seq(a), \old(\dl_array2seq(a)));
        //@ assignable a[*];
        for (int i = 0; i < a.length / 2; i++) {
            int kept = a[i];
            a[i] = a[a.length - 1 - i];
            a[a.length - 1 - i] = kept;
        }
    }

    //@ requires a.length > 2;
    //@ ensures \dl_seqPerm(\dl_array2seq(a), \old(\dl_array2seq(a))); // expect: Post
    static void rotateBadly(int[] a) {
        a[0] = a[1];
        a[1] = a[2];
        a[2] = a[0];
    }

    //@ ensures \result == (\bsum int k; 0; a.length; a[k]);
    static int total(int[] a) { // verdict: verified
        int sum = 0;
        //@ loop_invariant sum == (\bsum int k; 0; \values.length; a[k]);
        //@ loop_invariant \index > 0 ==> \values[\index - 1] == a[\index - 1];
        for (int each : a) sum += each;
        return sum;
    }

    //@ requires a.length == 2;
    //@ ensures \result == (\bsum int k; 0; 1; a[k]); // expect: Post
    static int pair(int[] a) { return a[0] + a[1]; }

    static final class Node {
        /*@ nullable @*/ Node next;

        //@ requires n >= 0 && \reach(next, this, at, n) && at.next != null;
        //@ ensures \reach(next, this, \result, n + 1);
        Node step(Node at, int n) { return at.next; } // verdict: verified

        //@ requires n >= 0 && \reach(next, this, at, n);
        //@ ensures \reach(next, this, \result, n + 1); // expect: Post
        Node stay(Node at, int n) { return at; }

        //@ requires \reach(next, this, at);
        //@ assignable \reachLocs(next, this);
        void cut(Node at) { at.next = null; } // verdict: verified

        //@ assignable \reachLocs(next, this);
        void cutAny(Node at) { at.next = null; } // expect: Modifies
    }
}
