// Each array gets out in one way. Their element types differ, so that one warning cannot stand in for another.

// It is returned.
class LongCells {
    private long[] cells = new long[1];
    //@ private invariant cells != null && cells.length == 1 && cells[0] == 0;

    long[] cells() { return cells; }
}

class LongWriter {
    //@ requires any != null && any.length > 0;
    static void write(long[] any) { any[0] = 1; } // expect: Invariant
}

// It comes from outside.
class ShortCells {
    private short[] cells = new short[1];
    //@ private invariant cells != null && cells.length == 1 && cells[0] == 0;

    //@ requires given != null && given.length == 1 && given[0] == 0;
    void adopt(short[] given) { cells = given; }
}

class ShortWriter {
    //@ requires any != null && any.length > 0;
    static void write(short[] any) { any[0] = 1; } // expect: Invariant
}

// It is passed on by way of a local.
class ByteCells {
    private byte[] cells = new byte[1];
    //@ private invariant cells != null && cells.length == 1 && cells[0] == 0;

    void pass() { byte[] alias = cells; keep(alias); }

    static /*@ pure @*/ void keep(Object any) { }
}

class ByteWriter {
    //@ requires any != null && any.length > 0;
    static void write(byte[] any) { any[0] = 1; } // expect: Invariant
}

// It is the value of an assignment.
class CharCells {
    private char[] cells = new char[1];
    //@ private invariant cells != null && cells.length == 1 && cells[0] == 0;

    char[] renew() { return cells = new char[1]; }
}

class CharWriter {
    //@ requires any != null && any.length > 0;
    static void write(char[] any) { any[0] = 1; } // expect: Invariant
}

// It is let out by a lambda in a nested class.
class IntCells {
    private int[] cells = new int[1];
    //@ private invariant cells != null && cells.length == 1 && cells[0] == 0;

    class Inner {
        java.util.function.Supplier<Object> leak() { return () -> cells; }
    }
}

class IntWriter {
    //@ requires any != null && any.length > 0;
    static void write(int[] any) { any[0] = 1; } // expect: Invariant
}
