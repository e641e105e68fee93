class Escapes {
    static class Base {
        /*@ pure @*/ Base() { start(); }

        //@ assignable this.*;
        /*@ helper @*/ void start() { }
    }

    static class Derived extends Base {
        int count;

        void start() { count = 5; }

        Derived() {
            //@ assert count == 0; // expect: Assert
        }
    }

    static class Cell {
        int value;
        //@ invariant value >= 0;

        /*@ pure @*/ Cell() { }

        //@ ensures \result == value && \result >= 0;
        /*@ pure @*/ int get() { return value; }
    }

    //@ requires cells != null && (\forall int i; 0 <= i && i < cells.length; cells[i] != null && cells[i].get() < 9);
    static void factsStopAtObjectsThatExist(Cell[] cells, int n) {
        Cell last = null;
        //@ loop_invariant last != null ==> last.value < 0;
        for (int i = 0; i < n; i++) { last = new Cell(); last.value = -1; break; }
        //@ assert last == null; // expect: Assert
    }

    enum Colour { RED }

    static Colour parsed() {
        return Colour.valueOf("BLUE"); // expect: Exception
    }

    static Colour parsedWithCare() {
        try { return Colour.valueOf("BLUE"); } catch (IllegalArgumentException e) { return Colour.RED; }
    }

    int kept;

    void lambdaInALoop(int n) {
        kept = 1;
        for (int i = 0; i < n; i++) { Runnable r = () -> { }; }
        //@ assert kept == 1;
    }
}
