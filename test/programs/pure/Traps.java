// Each routine here tries to prove false through a specification.
class Traps {
    static abstract class Cyclic {
        Cyclic next;

        //@ ensures \result == (next == null ? 0 : next.length() + 1); // expect: Termination
        abstract /*@ pure @*/ int length();

        //@ requires next == this && length() >= 0;
        void client() {
            //@ assert false; // expect: Assert
        }
    }

    static abstract class OutOfRange {
        //@ ensures \result == n + 1 && \result > n; // expect: Inconsistent
        abstract /*@ pure @*/ int next(int n);

        void client() {
            //@ assert next(Integer.MAX_VALUE) < 0 && false; // expect: Assert
        }
    }

    static abstract class OverlappingCases {
        //@ requires n >= 0; ensures \result == 1; // expect: Inconsistent
        //@ also requires n <= 0; ensures \result == 2;
        abstract /*@ pure @*/ int pick(int n);

        void client() {
            //@ assert pick(0) == 3; // expect: Assert
        }
    }

    static class OwnBody {
        //@ ensures \result == self(n) + 1; // expect: Termination
        static /*@ pure @*/ int self(int n) { return 0; } // allow: Post
    }

    static class Diverging {
        //@ ensures \result > 0 && \result < 0; // expect: Inconsistent
        static /*@ pure @*/ int never() {
            //@ loop_invariant true;
            while (true) { }
        }

        static void client() {
            //@ assert never() == 0; // expect: Assert
        }
    }

    static abstract class MayThrow {
        //@ behavior ensures n > 0 && \result >= n; signals_only Exception;
        abstract /*@ pure @*/ int positive(int n) throws Exception;

        void client() {
            //@ assert positive(0) > 0; // expect: Assert
        }
    }

    static class Allocating {
        //@ ensures \result != null;
        static /*@ pure @*/ Object make() { return new Object(); }

        //@ ensures \fresh(\result);
        static /*@ pure @*/ Object fresh() { return new Object(); }

        static void inSpecification() {
            //@ assert make() == make(); // expect: Assert
        }

        static void inCode() {
            Object a = make(), b = make();
            //@ assert a == b; // expect: Assert
        }

        static void freshInAnAxiom() {
            //@ assert fresh() != null;
            //@ assert false; // expect: Assert
        }
    }

    static class SelfRepresented {
        //@ model int n;
        //@ represents n = n + 1; // allow: Inconsistent

        //@ requires n > 0;
        void client() {
            //@ assert false; // expect: Assert
        }
    }

    static class Parent {
        //@ model int m;
        //@ represents m = 1;
    }

    static class Disagrees extends Parent {
        //@ represents m = 2; // expect: Inconsistent

        void client() {
            //@ assert m == 3; // expect: Assert
        }
    }

    static class ReadsOutsideItsGroup {
        //@ model int shown;
        int raw;
        //@ represents shown = raw;

        //@ assignable raw;
        void sneak() { raw = 1; } // expect: Modifies

        //@ assignable raw, shown;
        void openly() { raw = 1; }
    }

    static class Extremes {
        static void emptyRange(int[] a) {
            //@ assert (\min int i; 0 <= i && i < 0; i) < 0 && false; // expect: Assert
        }

        static void totalFunctions(int x) {
            //@ assert x / 0 == x / 0; // expect: Undefined
        }
    }

    static class Closure {
        Closure link;

        //@ ensures \fresh(\result) && \fresh(\result.link);
        static /*@ pure @*/ Closure pair() {
            Closure c = new Closure();
            c.link = new Closure();
            return c;
        }

        void newObjectsAreNotOldOnes() {
            Closure c = pair();
            //@ assert c != link && c.link != link;
            //@ assert false; // expect: Assert
        }

        //@ assignable \nothing;
        void writeThenRestore() {
            Closure kept = link;
            link = null; // expect: Modifies
            link = kept;
        }
    }

    static class Census {
        int id;
        //@ static invariant (\forall Census c; c.id == 0); // expect: Invariant

        Census(int id) { this.id = id; }
    }

    static class Factorial {
        //@ requires 0 <= n && n <= 12;
        //@ ensures \result == (n == 0 ? 1 : n * of(n - 1));
        static /*@ pure @*/ int of(int n) { return n == 0 ? 1 : n * of(n - 1); }

        static void client() {
            //@ assert of(5) == 120;
            //@ assert of(4) == 25; // expect: Assert
        }
    }
}
