class TypeClauses {
    static class Gate {
        boolean open;
        int value;
        //@ writable value if open;
        Object lock;
        int shared;
        //@ monitors_for shared = lock;

        //@ requires open;
        void allowed() { value = 1; }
        void refused() { value = 1; } // expect: Writable

        void noLockAtAll() { shared = 1; } // expect: RaceAllNull, Race

        //@ requires lock != null;
        void locked() { synchronized (lock) { shared = 1; } }
    }

    static class Clock {
        int time;
        //@ constraint time > \old(time) for tick(); // expect: Constraint

        void tick() { }
        void rest() { }

        void relies() {
            tick();
            //@ assert time > \old(time);
        }
    }

    static class Part {
        int size;
        //@ invariant size > 1;
        //@ invariant_redundantly size > 0;
        //@ invariant_redundantly size > 2; // expect: Redundant

        /*@ pure @*/ Part() { size = 2; }

        private /*@ helper @*/ void clear() { size = 0; }

        void inlinedHelper() {
            clear();
            //@ assert size == 0 && !\invariant_for(this);
            size = 5;
        }

        void helperLeavesItBroken() { clear(); } // expect: Invariant

        private static int twice(int n) { return n < 10 && n > 0 ? 2 * n : 2; }

        void smallFunctionInMidUpdate() {
            size = 0;
            twice(1);
            size = 2;
        }

        void brokenWhenThrowing() throws Exception {
            size = 0;
            throw new Exception(); // expect: Invariant
        }

        //@ ensures \result == size && \result > 1;
        /*@ pure @*/ int size() { return size; }

        // The contract of size() holds only where the invariant does.
        void contractInMidUpdate() {
            size = 0;
            //@ assert size() > 1; // expect: Assert
            size = 2;
        }
    }

    static class Owned {
        final Object piece = new Object();
        //@ invariant piece.owner == this;

        Owned() {
            //@ set piece.owner = this;
        }
    }

    static class SelfOwned {
        SelfOwned() {
            //@ set owner = this;
        } // expect: OwnerNull
    }

    static /*@ non_null_by_default @*/ class Strict {
        int length(String s) { return s.length(); }
        int lenient(/*@ nullable @*/ String s) { return s.length(); } // expect: Null
        Object none() { return null; } // expect: NonNullResult
    }

    interface Sized {
        //@ ensures \result >= 0;
        int size();
    }

    static class Plain {
        public int size() { return -1; } // expect: Post
    }

    // The inherited body meets a contract that it was not written for.
    static class Adopter extends Plain implements Sized { }

    static class Decent {
        //@ ensures \result == 1;
        public int size() { return 1; }
    }

    static class GoodAdopter extends Decent implements Sized { }

    static class Fixed {
        //@ code normal_behavior ensures \result == 1;
        //@ also ensures \result > 0;
        int value() { return 1; }

        void virtualCall() {
            int n = value();
            //@ assert n > 0;
            //@ assert n == 1; // expect: Assert
        }
    }

    static class Varied extends Fixed {
        int value() { return 2; }
    }

    static class Configured {
        static int level;
        static { level = 2; }
        //@ ensures level == 3; // expect: Post
        //@ static_initializer
    }
}
