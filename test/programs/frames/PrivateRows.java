// Two rows are known to differ only while no code can put one in two places.
class Grid {
    private /*@ spec_public @*/ final int[][] cells = new int[2][2];
    //@ invariant (\forall int r; 0 <= r && r < 2; cells[r] != null && cells[r].length == 2 && cells[r][0] >= 0);

    //@ ensures cells[1][0] == \old(cells[1][0]);
    void setFirst() { cells[0][0] = 1; }

    void renew() { cells[1] = new int[2]; }

    void spoil() { cells[1][0] = -1; } // expect: Invariant

    void spoilByAlias() { int[] row = cells[1]; row[0] = -1; } // expect: Invariant

    void spoilInALoop() { for (int[] row : cells) row[0] = -1; } // expect: Invariant
}

class Stranger {
    //@ requires any != null && any.length > 0;
    static void write(int[] any) { any[0] = -1; }
}

class Doubled {
    private /*@ spec_public @*/ final long[][] cells = new long[2][2];
    //@ invariant (\forall int r; 0 <= r && r < 2; cells[r] != null && cells[r].length == 2);

    //@ ensures cells[1][0] == \old(cells[1][0]); // expect: Post
    void setFirst() { cells[0][0] = 1; }

    void share() { cells[0] = cells[1]; }
}

class Filled {
    private /*@ spec_public @*/ final short[][] cells = new short[2][2];
    //@ invariant (\forall int r; 0 <= r && r < 2; cells[r] != null && cells[r].length == 2);

    //@ ensures cells[1][0] == \old(cells[1][0]); // expect: Post
    void setFirst() { cells[0][0] = 1; }

    void share() { java.util.Arrays.fill(cells, new short[2]); }
}

class Twice {
    private /*@ spec_public @*/ final byte[][] cells = new byte[2][2];
    //@ invariant (\forall int r; 0 <= r && r < 2; cells[r] != null && cells[r].length == 2);

    //@ ensures cells[1][0] == \old(cells[1][0]); // expect: Post
    void setFirst() { cells[0][0] = 1; }

    void share() { byte[] row = new byte[2]; cells[0] = row; cells[1] = row; }
}

class Lent {
    private final char[][] cells = { new char[1] };
    //@ private invariant cells[0] != null && cells[0].length == 1 && cells[0][0] == 0;

    char[] row() { return cells[0]; }
}

class Borrower {
    //@ requires any != null && any.length > 0;
    static void write(char[] any) { any[0] = 1; } // expect: Invariant
}
