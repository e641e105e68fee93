// A module hides its static invariants, and other code keeps outside its boundary.
final class Boundaries {
    static int[] quota = {1};
    private static int divisor = 1;
    //@ boundary \singleton(quota), quota[*];
    //@ private static invariant divisor > 0 && quota != null && quota.length == 1 && quota[0] > 0;

    static int share() { // verdict: verified
        return 10 / divisor / quota[0];
    }

    static void spoil() {
        divisor = 0;
    } // expect: Invariant

    //@ assignable \everything;
    static /*@ helper @*/ void clear() { // verdict: verified
        divisor = 0;
    }

    static void callsOutHalfway() {
        divisor = 0;
        Outside.idle(); // expect: Invariant
        divisor = 1;
    }
}

class Outside {
    static void idle() { // verdict: verified
    }

    static int ownArray() { // verdict: verified
        int[] mine = new int[1];
        mine[0] = 0;
        return Boundaries.share();
    }

    //@ requires any != null && any.length == 1;
    static void anyArray(int[] any) {
        any[0] = 0; // expect: Boundary
    }

    //@ requires any != null;
    static void throughLibrary(int[] any) {
        java.util.Arrays.fill(any, 0); // expect: Boundary
    }

    static int throughHelper() {
        Boundaries.clear(); // expect: Boundary
        return Boundaries.share();
    }

    static void seesNothing() {
        //@ assert Boundaries.quota != null; // expect: Assert
    }
}

final class Token {
}

final class NoTokens {
    //@ boundary \empty; // expect: Boundary
    //@ private static invariant (\forall Token t; false); // allow: Invariant, Boundary
}
