// What is known of a call, and the bodies that inherit a clause.
class Callees {
    static int hidden;

    static int half(int n) { return n / 2; }
    static int mixed(int n) { return n ^ hidden; }

    //@ determines \result \by open;
    static int known(int open, int secret) { return half(Math.max(open, 0)); }

    //@ determines \result \by open; // expect: Flow
    static int knownOfSecret(int open, int secret) { return half(secret); }

    //@ determines \result \by open; // expect: Flow
    static int readsSecret(int open) { return mixed(open); }

    //@ determines \result \by open, hidden;
    static int readsListed(int open) { return mixed(open); }

    //@ determines \result \by \nothing; // expect: Flow
    static long clock() { return System.nanoTime(); }

    static final class Point {
        int x, y;
        Point(int x) { this.x = x; }
        Point(int x, int y) { this.x = x; this.y = hidden; }
    }

    //@ determines \result, \result.x, \result.y \by open;
    static Point built(int open) { return new Point(open); }

    //@ determines \result.x \by open; // expect: Flow
    static Point builtOfSecret(int open, int secret) { return new Point(secret); }

    //@ determines \result.y \by open; // expect: Flow
    static Point builtReadingSecret(int open) { return new Point(open, open); }

    interface Step {
        //@ assignable \nothing;
        //@ determines \result \by n; // expect: Flow
        int next(int n);
    }

    static Step plain() { return n -> n / 2; } // verdict: verified

    static Step keyed(int key) { return n -> n == key ? 0 : n; } // verdict: warnings

    static class Keyed {
        int key;
        public int next(int n) { return key; }
    }
    static class Adopted extends Keyed implements Step { } // verdict: warnings

    interface Gate {
        //@ requires n > 0;
        //@ assignable \nothing;
        //@ determines \result \by \nothing;
        //@ also
        //@ requires n <= 0;
        //@ assignable \nothing;
        //@ determines \result \by \nothing;
        int sign(int n);

        //@ assignable \nothing;
        //@ signals_only IllegalStateException;
        //@ determines \nothing \by n;
        void check(int n);
    }

    //@ requires gate != null && secret > 0;
    //@ determines \result \by gate;
    static int oneCase(Gate gate, int secret) { return gate.sign(secret); }

    //@ requires gate != null;
    //@ determines \result \by gate; // expect: Flow
    static int eitherCase(Gate gate, int secret) { return gate.sign(secret); }

    //@ requires gate != null;
    //@ determines \result \by gate, open;
    static boolean passes(Gate gate, int open) {
        try { gate.check(open); return true; } catch (IllegalStateException e) { return false; }
    }

    //@ requires gate != null;
    //@ determines \result \by gate; // expect: Flow
    static boolean secretPasses(Gate gate, int secret) {
        try { gate.check(secret); return true; } catch (IllegalStateException e) { return false; }
    }

    //@ determines \result \by open;
    static int halved(int open) { return open / 2; }

    //@ determines \result \by \nothing; nowarn Flow;
    static int excused(int secret) { return secret; } // assumes: Flow check is silenced
}
