// options: --profile key
// Every invariant is explicit: a method has that of its receiver, and any other only where its contract says so.
public class Invariants {
    static final class Range {
        int low, high;
        //@ invariant low <= high;

        Range(int size) { high = size; } // expect: Invariant

        //@ ensures \result >= 0;
        //@ assignable \nothing;
        int width() { return high - low; } // verdict: verified

        void widen() { high++; } // verdict: verified

        void narrow() { high--; } // expect: Invariant
    }

    //@ requires range.\inv;
    //@ ensures \result >= 0;
    static int asked(Range range) { return range.width(); } // verdict: verified

    static int notAsked(Range range) { return range.width(); } // expect: Invariant

    //@ requires a.\inv && b.\inv;
    //@ ensures b.\inv; // expect: Post
    static void aliased(Range a, Range b) { a.low = a.high + 1; }

    static final class Chain {
        /*@ nullable @*/ Chain next;
        int value;
        //@ invariant value >= 0 && (next == null || next.\inv);

        //@ ensures \result >= 0;
        int second() { return next == null ? 0 : next.value; } // verdict: verified

        //@ ensures \result > 0; // expect: Post
        int positive() { return next == null ? 1 : next.value; }
    }

    // No predicate is its own negation, so this one is never unfolded.
    static final class Liar {
        //@ invariant !this.\inv;

        //@ helper
        Liar() {}
    }

    //@ ensures false; // expect: Post
    static void believe(Liar liar) {
        //@ assert liar.\inv || !liar.\inv;
    }

    static final class Alone {
        //@ invariant (\forall Alone other; other == this);

        //@ helper
        //@ assignable \nothing;
        Alone() {}
    }

    // A new object breaks this invariant without any write.
    //@ requires first.\inv;
    //@ ensures first.\inv; // expect: Post
    static void another(Alone first) { new Alone(); }
}
