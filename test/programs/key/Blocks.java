// options: --profile key
// Contracts of blocks and of loops.
public class Blocks {
    static int jumps(int x) { // verdict: verified
        x++;
        outer: {
            /*@ ensures x == \before(x) && x == \old(x) + 1 && x == 0;
              @ breaks (outer) x > 0;
              @ returns \result < 0;
              @*/
            {
                if (x > 0) break outer;
                if (x < 0) return x;
            }
        }
        //@ merge_point;
        //@ assert x >= 0 \by { oss; rule "cut" \by { auto; } }
        return x;
    }

    static int wrongJumps(int x) {
        while (x < 9) {
            /*@ continues () x > 1; // expect: Post
              @ returns \result < -1; // expect: Post
              @*/
            {
                if (x++ == 0) continue;
                if (x < 0) return x;
            }
        }
        return 0;
    }

    static int headings(int x) {
        //@ normal_behavior ensures true; // expect: Post
        { if (x == 1) return 1; }
        //@ return_behavior returns true; // expect: Post
        { if (x == 2) return 2; }
        return 0;
    }

    //@ ensures (\forall int k; 0 <= k < a.length; a[k] == \old(a[k]) + 1);
    //@ assignable a[*];
    static void raise(int[] a) { // verdict: verified
        /*@ loop_contract normal_behavior
          @   requires 0 <= i <= a.length;
          @   ensures (\forall int k; \before(i) <= k < a.length; a[k] == \before(a[k]) + 1);
          @   assignable a[i .. a.length - 1];
          @   decreases a.length - i;
          @*/
        for (int i = 0; i < a.length; i++) a[i]++;
    }

    // This holds of the last iteration, and fails by induction.
    static void wrongStep(int n) {
        int steps = 0;
        /*@ loop_contract normal_behavior
          @   ensures steps == \before(steps); // expect: Post
          @*/
        { while (n > 0) { n--; steps++; } }
    }

    static void wrongEnd(int n) {
        /*@ loop_contract normal_behavior
          @   ensures n == 0; // expect: Post
          @*/
        while (n > 0) n--;
    }

    // Each iteration keeps to its own frame, but the later ones do not.
    static void narrowFrame(int[] a) {
        /*@ loop_contract normal_behavior
          @   requires 0 <= i;
          @   assignable a[i]; // expect: Modifies
          @*/
        for (int i = 0; i < a.length; i++) a[i] = 0;
    }
}
