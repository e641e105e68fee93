class Statements {
    int field;

    //@ ensures \result == 3;
    static int labelledContinue() {
        int n = 0;
        //@ loop_invariant 0 <= i && i <= 3 && n == i;
        outer:
        for (int i = 0; i < 3; i++) {
            n++;
            //@ loop_invariant n == i + 1;
            while (true) continue outer;
        }
        return n;
    }

    //@ ensures \result >= 1;
    static int bodyRunsOnce(int n) {
        int i = 0;
        //@ loop_invariant 0 <= i && (i == 0 || i < n);
        do { i++; } while (i < n);
        return i;
    }

    //@ ensures \result == 0; // expect: Post
    static int bodyRunsOnceWrong() {
        int i = 0;
        //@ loop_invariant i == 0;
        do { i++; } while (false);
        return i;
    }

    //@ ensures \result == (k == 1 ? 3 : k == 2 ? 2 : 7);
    static int defaultInTheMiddle(int k) {
        int r = 0;
        switch (k) {
            default: r += 4;
            case 1: r += 1;
            case 2: r += 2;
        }
        return r;
    }

    //@ ensures k == 1 ==> \result == 1; // expect: Post
    static int forgottenBreak(int k) {
        int r = 0;
        switch (k) {
            case 1: r = 1;
            case 2: r = 2;
        }
        return r;
    }

    //@ ensures \result == 1 && field == 2;
    int finallyRunsAfterTheValueIsTaken() {
        field = 1;
        try { return field; } finally { field = 2; }
    }

    //@ ensures \result == 1;
    static int abandonedReturn() {
        try {
            return 1;
        } finally {
            inner: try { return 2; } finally { break inner; }
        }
    }

    //@ signals_only IllegalStateException;
    static void exceptionSurvivesItsFinalizer() {
        try {
            throw new IllegalStateException();
        } finally {
            try { throw new IllegalArgumentException(); } catch (IllegalArgumentException e) { }
        }
    }

    //@ ensures \result == (a == null ? -1 : a.length);
    static int caughtNull(int[] a) {
        try { return a.length; } catch (NullPointerException e) { return -1; }
    }

    static int otherHandler(int[] a) {
        try { return a.length; } // expect: Null
        catch (ArithmeticException e) { return -1; }
    }

    //@ signals_only ArithmeticException;
    //@ signals (ArithmeticException e) d == 0;
    static int allowedDivision(int d) {
        return 10 / d;
    }

    static int callerOfAllowed(int d) {
        return allowedDivision(d); // expect: Exception
    }

    //@ ensures \result == 5;
    static int rightSideComesBeforeTheCheck() {
        int[] a = null;
        int i = 0;
        try { a[0] = i = 5; } catch (NullPointerException e) { }
        return i;
    }

    //@ ensures \result == 0;
    static int checkComesBeforeTheRightSide() {
        int[] a = null;
        int i = 0;
        try { a[0] += i = 5; } catch (NullPointerException e) { }
        return i;
    }

    //@ ensures \result > 0;
    static int eachExitIsReported(int n) {
        if (n == 0) return 0; // expect: Post
        if (n == 1) return -1; // expect: Post
        return 1;
    }

    //@ requires n > 0;
    static void javaAssert(int n) {
        assert n > 0 : "positive";
        assert n > 1; // expect: Assert
    }

    static void assertionsMayBeOff() {
        int n = 0;
        assert (n = 1) == 1;
        //@ assert n == 1; // expect: Assert
    }

    //@ requires n == 5;
    static void parameterOnEntry(int n) {
        n--;
        //@ assert \old(n) == 5 && n == 4;
        //@ assert \old(n) == n; // expect: Assert
    }

    //@ ensures \result == n; // expect: Post
    static int postconditionsSeeEntryValues(int n) {
        n = 0;
        return n;
    }

    static void endless() { // verdict: verified
        //@ loop_invariant true;
        while (true) { }
    }

    static void assumedAfterALoop(int n) { // verdict: vacuous
        //@ loop_invariant true;
        while (n > 0) n--;
        //@ assume n > 0;
    }

    static void negativeVariant(int n) {
        //@ loop_invariant true;
        //@ decreases n; // expect: DecreasesBound
        while (n > -5) n--;
    }
}
