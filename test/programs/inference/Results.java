// An inferred postcondition is proved of the one body that a call can run.
class Results {
    private static int find(int[] a, int key) {
        for (int i = 0; i < a.length; i++) if (a[i] == key) return i;
        return -1;
    }
    static int found(int[] a) { // verdict: verified
        if (a == null) return 0;
        int at = find(a, 7);
        return at < 0 ? 0 : a[at];
    }
    static int notFound(int[] a) { return a == null ? 0 : a[find(a, 7)]; } // expect: IndexNegative

    static int other(int[] a, int n) { return a != null && Small.atLeastZero(n) < a.length ? a[Small.atLeastZero(n)] : 0; } // verdict: verified
    static int otherWrong(int n) { return 100 / Small.atLeastZero(n); } // expect: ZeroDiv
    static int written(int n) { return 100 / Small.one(n); } // expect: ZeroDiv

    int overridable() { return 1; }
    int useOverridable() { return 100 / overridable(); } // expect: ZeroDiv

    private static int replaced() { try { return 1; } finally { return 0; } }
    static int useReplaced() { return 100 / replaced(); } // expect: ZeroDiv

    private static int moved(int n) { n = 0; return n; }
    static int useMoved() { return 100 / moved(5); } // expect: ZeroDiv

    private static int[] copy(int[] a) { return a.clone(); }
    private static int[] alias(int[] a) { return a; }
    static void useCopy(int[] a) { if (a != null && a.length > 0) { a[0] = 1; copy(a)[0] = 2; assert a[0] == 1; } } // verdict: verified
    static void useAlias(int[] a) { if (a != null && a.length > 0) { a[0] = 1; alias(a)[0] = 2; assert a[0] == 1; } } // expect: Assert
}

class Small {
    static int atLeastZero(int n) { if (n < 0) return 0; return n; }

    //@ ensures \result >= 0;
    static int one(int n) { return 1; }
}
