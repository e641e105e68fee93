// Contracts that bind a body, and writes that a frame allows, although nothing near them says so.
class HiddenPromises {
    static int shared;

    //@ assignable this.*;
    final void writesStatics() { shared = 1; }

    final void viaStatics() { writesStatics(); }

    //@ requires a != null && a.length > 0;
    //@ assignable a.*;
    static void writesElements(long[] a) { a[0] = 1; }

    //@ requires a != null && a.length > 0;
    static void viaElements(long[] a) { writesElements(a); }

    void inferredFrames() {
        long[] a = {0};
        shared = 0;
        viaElements(a);
        //@ assert shared == 0;
        //@ assert a[0] == 0; // expect: Assert
        viaStatics();
        //@ assert shared == 0; // expect: Assert
    }

    static class Narrow {
        int x, y;

        //@ requires n > 0;
        //@ accessible x;
        /*@ pure @*/ int pick(int n) { return x; }
    }

    static class Wide extends Narrow {
        //@ also requires n <= 0;
        //@ ensures y <= \result && \result <= y;
        /*@ pure @*/ int pick(int n) { return n > 0 ? x : y; }

        void readsMore(boolean does) {
            if (!does) return;
            y = 1;
            pick(0);
            y = 2;
            pick(0);
            //@ assert false; // expect: Assert
        }
    }

    interface Positive { /*@ ensures \result > 0; @*/ int value(); }
    interface Small { /*@ ensures \result < 10; @*/ int value(); }
    interface Digit extends Positive, Small { }

    static Digit digit() { return () -> 5; }
    static Digit large() { return () -> 20; } // expect: Post
    static Object both() { return (Positive & Small) () -> 20; } // expect: Post

    interface Hashed {
        int value();
        //@ also ensures \result > 0;
        int hashCode();
    }

    record Plain(int value) implements Hashed { } // expect: Post

    static int plain() { return new Plain(1).hashCode(); } // assumes: Plain.hashCode is trusted

    static Hashed hashed() { return () -> 1; } // verdict: unsupported

    interface Growing {
        //@ model instance int size;
        //@ constraint size >= \old(size); // expect: Constraint
        void step();
    }

    static class Resetting {
        int count;
        public void step() { count = 0; }
    }

    static class Adopting extends Resetting implements Growing {
        //@ represents size = count;
    }
}
