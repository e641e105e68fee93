class Transpose {
    //@ requires m != null && m.length > 0 && m[0] != null;
    //@ requires (\forall int r; 0 <= r && r < m.length; m[r] != null && m[r].length == m[0].length);
    //@ assignable \nothing;
    //@ ensures \result.length == m[0].length;
    //@ ensures (\forall int r, c; 0 <= r && r < m.length && 0 <= c && c < m[0].length; \result[c][r] == m[r][c]);
    static int[][] transpose(int[][] m) {
        int rows = m.length, columns = m[0].length;
        int[][] t = new int[columns][rows];
        //@ loop_invariant 0 <= i && i <= rows;
        //@ loop_invariant (\forall int r, c; 0 <= r && r < i && 0 <= c && c < columns; t[c][r] == m[r][c]);
        for (int i = 0; i < rows; i++) {
            //@ loop_invariant 0 <= j && j <= columns;
            //@ loop_invariant (\forall int r, c; 0 <= r && r < i && 0 <= c && c < columns; t[c][r] == m[r][c]);
            //@ loop_invariant (\forall int c; 0 <= c && c < j; t[c][i] == m[i][c]);
            for (int j = 0; j < columns; j++) t[j][i] = m[i][j];
        }
        return t;
    }

    //@ requires m != null && m.length > 0 && m[0] != null;
    //@ requires (\forall int r; 0 <= r && r < m.length; m[r] != null && m[r].length == m[0].length);
    //@ assignable \nothing;
    //@ ensures \result.length == m[0].length;
    //@ ensures (\forall int r, c; 0 <= r && r < m.length && 0 <= c && c < m[0].length; \result[c][r] == m[r][c]);
    static int[][] transposeBroken(int[][] m) {
        int rows = m.length, columns = m[0].length;
        int[][] t = new int[columns][rows];
        //@ loop_invariant 0 <= i && i <= rows;
        //@ loop_invariant (\forall int r, c; 0 <= r && r < i && 0 <= c && c < columns; t[c][r] == m[r][c]);
        for (int i = 0; i < rows; i++) {
            //@ loop_invariant 0 <= j && j <= columns;
            //@ loop_invariant (\forall int r, c; 0 <= r && r < i && 0 <= c && c < columns; t[c][r] == m[r][c]);
            //@ loop_invariant (\forall int c; 0 <= c && c < j; t[c][i] == m[i][c]);
            for (int j = 0; j <= columns; j++) t[j][i] = m[i][j]; // expect: IndexTooBig
        }
        return t;
    }
}
