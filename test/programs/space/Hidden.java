// Allocation that the text does not spell out, and clauses in unusual places.
class Hidden {
    static final class Cell {
        Cell() { }
        Cell(int n) { }
    }

    //@ working_space 0; // expect: WorkingSpace
    static Runnable anonymous() { return new Runnable() { public void run() { } }; }

    //@ working_space 0; // expect: WorkingSpace
    static Runnable lambda(int n) { return () -> { }; }

    //@ working_space 0; // expect: WorkingSpace
    static int caught(int n) {
        try { return 1 / n; } catch (ArithmeticException e) { return 0; }
    }

    private static int catches(int n) {
        try { return 1 / n; } catch (ArithmeticException e) { return 0; }
    }

    //@ working_space 0; // expect: WorkingSpace
    static int caughtByCallee(int n) { return catches(n); }

    //@ requires row != null;
    //@ working_space \space(row);
    static int[] copy(int[] row) { return row.clone(); }

    //@ requires row != null;
    //@ working_space 0; // expect: WorkingSpace
    static int[] freeCopy(int[] row) { return row.clone(); }

    //@ requires count != null && count < 1000;
    //@ working_space 0; // expect: WorkingSpace
    static void increment(Integer count) { count++; }

    //@ signals_only Exception;
    //@ working_space 0;
    static native int mayThrow() throws Exception;

    // The object comes before its arguments.
    //@ signals_only Exception;
    //@ working_space \result == null ? 0 : \space(\result);
    //@ working_space 0 if false;
    static Cell beforeArguments() throws Exception { return new Cell(mayThrow()); }

    private static /*@ helper @*/ Cell inlined() { return new Cell(); }

    //@ working_space \object_space(\type(Cell)); // expect: WorkingSpace
    static void twiceInlined() { inlined(); inlined(); }

    interface Maker {
        //@ working_space \object_space(\type(Cell)); // expect: WorkingSpace
        Object make();
    }

    static Maker frugal() { return () -> new Cell(); } // verdict: verified

    static Maker lavish() { return () -> new Cell[] { new Cell() }; } // verdict: warnings

    static class Big { public Object make() { return new int[8]; } }
    static class Adopted extends Big implements Maker { } // verdict: warnings

    static void refined() {
        new Cell();
        //@ refining working_space \object_space(\type(Cell));
        { new Cell(); }
        //@ refining working_space 0; // expect: WorkingSpace
        { new Cell(); }
    }

    //@ requires n >= 0;
    //@ working_space n * \object_space(\type(Cell));
    static void recursive(int n) {
        if (n > 0) { new Cell(); recursive(n - 1); }
    }

    //@ working_space \array_space(\type(int), n); // expect: Undefined
    static void negative(int n) { }

    //@ working_space \working_space(catches(1)); // expect: Undefined
    static void noBound() { } // allow: WorkingSpace

    //@ working_space \working_space(circular()); // error: in terms of itself
    static void circular() { } // verdict: error

    static int size;

    //@ assignable size;
    //@ working_space size;
    static void grows() { size = 1; }

    //@ working_space \working_space(grows()); // error: only a call can tell
    static void late() { } // verdict: error

    //@ ensures \current_working_space == 0; // error: only inside a body
    static void inContract() { } // verdict: error
}
