class Inference {
    int a, b;
    final int[] cells = new int[8];
    final Object given;

    Inference(Object given) { this.given = given; }

    int knownLength() { return cells[7]; }
    int unknownValue() { return given.hashCode(); } // expect: Null

    //@ requires 0 <= n && n <= 1000;
    //@ ensures \result == 2 * n;
    static int inStep(int n) {
        int twice = 0;
        for (int i = 0; i < n; i++) twice += 2;
        return twice;
    }

    //@ requires xs != null;
    //@ ensures 0 <= \result && \result <= xs.length;
    static int sometimes(int[] xs) {
        int found = 0;
        for (int x : xs) if (x > 0) found++;
        return found;
    }

    //@ requires xs != null;
    static void nested(int[] xs) {
        for (int i = 1; i < xs.length; i++)
            for (int j = i; j > 0 && xs[j - 1] > xs[j]; j--) {
                int kept = xs[j];
                xs[j] = xs[j - 1];
                xs[j - 1] = kept;
            }
    }

    static int neverNull(int n) {
        Object o = new Object();
        while (n > 0) { o = new Object(); n--; }
        return o.hashCode();
    }

    //@ requires 0 <= n && n <= 100;
    //@ ensures \result == n * n;
    static int beyondGuessing(int n) { // verdict: bounded
        int square = 0;
        for (int i = 0; i < n; i++) square += 2 * i + 1;
        return square;
    }

    //@ requires other != null;
    void aliasInALoop(Inference other, int n) {
        a = 0;
        for (int i = 0; i < n; i++) other.a = 1;
        //@ assert a == 0; // expect: Assert
    }

    static class Node { Node next; int mark; }

    //@ requires first != null && first.next != null && first.next != first;
    static void movingTarget(Node first) {
        Node second = first.next;
        second.mark = 0;
        //@ loop_invariant true;
        for (Node n = first; n != null; n = n.next) n.mark = 1;
        //@ assert second.mark == 0; // expect: Assert
    }

    static void rowsInALoop(int n) {
        int[][] rows = {new int[1], new int[1]};
        //@ loop_invariant 0 <= i && i <= 2;
        for (int i = 0; i < 2; i++) rows[i][0] = 1;
        //@ assert rows[1][0] == 0; // expect: Assert
    }

    private void setA() { a = 1; }
    private void indirectly() { setA(); }
    void overridable() { }

    void framesFollowCalls() {
        a = b = 0;
        indirectly();
        //@ assert b == 0;
        //@ assert a == 0; // expect: Assert
    }

    void overridesMayDoAnything() {
        b = 0;
        overridable();
        //@ assert b == 0; // expect: Assert
    }
}
