class Closures {
    interface Positive {
        //@ requires x > 0;
        //@ assignable \nothing;
        //@ ensures \result > 0;
        int apply(int x);
    }

    int state;

    static Positive meetsItsContract() { return x -> x; }
    static Positive breaksItsContract() { return x -> x - 1; } // expect: Post
    Positive writes() { return x -> state = x; } // expect: Modifies

    //@ requires k > 0;
    static Positive knowsItsCaptures(int k) { return x -> k; }

    Positive fieldsMayChangeFirst() {
        state = 1;
        return x -> state; // expect: Post
    }

    //@ requires x > 0;
    //@ ensures \result == x;
    static /*@ pure @*/ int same(int x) { return x; }

    //@ requires x > 1;
    //@ ensures \result == x;
    static /*@ pure @*/ int strict(int x) { return x; }

    static Positive reference() { return Closures::same; }
    static Positive referenceAsksMore() { return Closures::strict; } // expect: Pre

    static Positive anonymous() {
        int two = 2;
        int[] cells = new int[1];
        return new Positive() {
            public int apply(int x) { return cells != null ? two : 0; }
        };
    }

    //@ requires k > 0 && a != null;
    static Positive anonymousKnowsThePrecondition(int k, int[] a) {
        return new Positive() {
            public int apply(int x) { return a.length >= 0 ? k : 0; }
        };
    }

    static Positive local(int k) {
        class Constant implements Positive {
            public int apply(int x) { return k; } // expect: Post
        }
        return new Constant();
    }

    static final class Handle implements AutoCloseable {
        public boolean closed;

        //@ also
        //@ assignable closed;
        //@ ensures closed;
        public void close() { closed = true; }
    }

    //@ requires h != null;
    //@ ensures h.closed;
    static void closesOnThrow(Handle h) {
        try (h) { throw new IllegalStateException(); } catch (IllegalStateException e) { }
    }

    //@ requires h != null;
    //@ ensures !h.closed; // expect: Post
    static void closeIsACall(Handle h) {
        try (h) { h.closed = false; }
    }

    static void nullResource() {
        try (Handle h = null) { }
    }

    static void lockMayBeNull(Object lock) {
        synchronized (lock) { } // expect: Null
    }
}
