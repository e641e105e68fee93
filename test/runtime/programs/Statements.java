import java.util.List;
import java.util.function.IntSupplier;

// Annotations in every position, and the clauses that cannot be executed. Text such as "é */ \\u0022" stays text.
public class Statements {
    //@ axiom 1 < 2; // caution: This axiom is not checked at run time
    //@ model int unknown;
    int field;

    static int branches(int n) {
        if (n > 0) /*@ assert n > 1; @*/ return 1; // violates: Assert
        else //@ assert n <= 0;
            n--;
        int later;
        //@ assert n < 0 || later == 0; // caution: the value of later is not at hand
        later = n;
        switch (n) {
            case -1:
                //@ ghost int seen = later;
                //@ assume seen == 0; // violates: Assert
                break;
                //@ unreachable;
            default:
                //@ unreachable; // violates: Reachable
        }
        return later;
        //@ assert false;
    }

    static int loops(int[] a, List<Integer> list) {
        int sum = 0;
        //@ loop_invariant (\forall int k; 0 <= k && k < i; a[k] == \old(a[k]) + 1) && sum == \old(sum, LoopInit);
        outer:
        for (int i = 0; i < a.length; i++) {
            a[i]++;
            //@ loop_invariant \count <= 1; // violates: LoopInv
            for (int x : list) {
                if (x == i) continue outer;
                if (x == 9) break outer;
            }
        }
        // It is not owed after a break.
        //@ loop_invariant sum == 0;
        for (int x : list) if ((sum += x) > 0) break;
        // It is owed after the last turn.
        //@ loop_invariant \count < list.size(); // violates: LoopInv
        for (int x : list) sum += x;
        before:
        sum += 2;
        //@ assert sum == \old(sum, before) + 2;
        //@ assert a[0] == \old(a[0], before) + 1; // violates: Assert
        if (sum > 0)
            //@ decreases sum - 5; // violates: DecreasesBound
            do sum--; while (sum > 0);
        for (;;) {
            //@ assert \count == sum;
            if (++sum == 3) return sum;
        }
    }

    void frames(int[] a) {
        //@ loop_modifies i, a[*];
        for (int i = 0; i < a.length; i++) a[i] = i;
        //@ loop_modifies i, a[*]; // violates: Modifies
        for (int i = 0; i < a.length; i++) field = i;
        field = 0;
        int[] own = new int[2];
        //@ loop_modifies i, own[0]; // violates: Modifies
        for (int i = 0; i < own.length; i++) own[i] = i;
        int n = 1;
        /*@ refining
          @   requires n == 1;
          @   assignable n, field;
          @   ensures n == \old(n) + 1; @*/
        { n++; field++; }
        //@ refining ensures field == \old(field); // violates: Post
        field++;
    }

    //@ accessible field; // caution: This clause is not checked at run time
    //@ ensures unknown > 0 || \result >= 0; // caution: no represents clause gives the value of unknown
    //@ ensures (\forall Object o; o != this || o != null); // caution: no finite range is given for o
    //@ ensures (\forall int i; i != unknown) && \result == 1; // violates: Post // caution: no represents clause
    /*@ pure @*/ int partly() { return 0; }

    //@ requires !text.equals("é */ \\u0022 \" \n"); // violates: Pre
    static int quoted(String text) { return text.length(); }

    static IntSupplier captured(int limit) {
        int changing = 0;
        changing++;
        return () -> {
            //@ assert limit > 0; // violates: Assert
            //@ assert changing == 1; // caution: the value of changing is not at hand
            return limit;
        };
    }

    static int patterns(Object o) {
        //@ loop_invariant o != null;
        while (!(o instanceof String text)) o = "made";
        //@ assert o instanceof String s && s.length() == text.length();
        /*@ non_null @*/ String name = text.isEmpty() ? null : text; // violates: NonNull
        int left, taken = 0;
        //@ loop_invariant taken <= 4;
        while ((left = text.length() - taken) > 0 && o instanceof String rest) taken += rest.length();
        return left;
    }

    public static void main(String[] args) {
        System.out.println(branches(1) + " " + branches(0) + " " + branches(-4));
        System.out.println(loops(new int[3], List.of(1, 2)));
        Statements it = new Statements();
        it.frames(new int[2]);
        System.out.println(it.partly() + " " + quoted("é */ \\u0022 \" \n") + " " + captured(0).getAsInt());
        System.out.println(patterns(1) + " " + patterns(""));
    }
}
