import java.util.List;

class Statements {
    enum Turn { LEFT, RIGHT, BACK }
    sealed interface Shape { }
    record Dot() implements Shape { }
    record Bar(int length) implements Shape { }

    //@ requires turn != null;
    //@ ensures \result > 0; // expect: Post
    static int oneArmIsWrong(Turn turn) { return switch (turn) { case LEFT, RIGHT -> 90; case BACK -> 0; }; }

    //@ requires shape != null;
    static Dot anotherIsPermitted(Shape shape) { return (Dot) shape; } // expect: Cast

    //@ requires items != null;
    static void counted(List<String> items) {
        int seen = 0;
        //@ loop_invariant seen == \count && \count <= items.size();
        for (String each : items) seen++;
        //@ assert seen == items.size();
        //@ assert seen > 0; // expect: Assert
    }

    static void indexed() {
        int last = -1;
        //@ loop_invariant last == \index; // expect: LoopInv
        for (int each : new int[2]) last++;
    }

    static int notCaught(Object o, int d) {
        try { return 1 / d | ((int[]) o).length; } // expect: Cast
        catch (ArithmeticException | NullPointerException e) { return 0; }
    }

    int total;

    //@ ensures total == 1;
    void locked() { synchronized (this) { total = 1; } }

    static void matrix() {
        int[][] grid = new int[2][3];
        grid[0][2] = 7;
        //@ assert grid[1][2] == 0;
        int[][] ragged = new int[2][];
        ragged[1][0] = 1; // expect: Null
    }

    static void asserted(int n) {
        assert n == n;
        assert n > 0 : "positive"; // expect: Assert
    }

    static class InOrder {
        static int first = 1;
        static { first *= 2; }
        //@ static invariant first == 2;

        int second = 1;
        { second += first; }
        //@ ensures second == 3;
        InOrder() { }
    }

    static class OutOfOrder {
        static { limit = 2; }
        static int limit = 0;
        //@ static invariant limit == 2; // expect: Invariant

        { share = 1; }
        int share = 0;
        int each = 1 / share; // expect: ZeroDiv
    }

    class Inner {
        //@ ensures \result == total; // expect: Post
        int outerTotal() { return 0; }
    }
}
