class SymmetricMatrix {
    //@ requires m != null && (\forall int r; 0 <= r && r < m.length; m[r] != null && m[r].length == m.length);
    //@ ensures \result <==> (\forall int r, c; 0 <= r && r < m.length && 0 <= c && c < m.length; m[r][c] == m[c][r]);
    static /*@ pure @*/ boolean isSymmetric(int[][] m) {
        //@ loop_invariant 0 <= i && i <= m.length;
        //@ loop_invariant (\forall int r, c; 0 <= r && r < i && 0 <= c && c < r; m[r][c] == m[c][r]);
        for (int i = 0; i < m.length; i++) {
            //@ loop_invariant 0 <= j && j <= i;
            //@ loop_invariant (\forall int c; 0 <= c && c < j; m[i][c] == m[c][i]);
            for (int j = 0; j < i; j++) {
                if (m[i][j] != m[j][i]) return false;
            }
        }
        return true;
    }

    //@ requires m != null && (\forall int r; 0 <= r && r < m.length; m[r] != null && m[r].length == m.length);
    //@ ensures \result <==> (\forall int r, c; 0 <= r && r < m.length && 0 <= c && c < m.length; m[r][c] == m[c][r]);
    static /*@ pure @*/ boolean isSymmetricBroken(int[][] m) {
        //@ loop_invariant 0 <= i && i <= m.length;
        //@ loop_invariant (\forall int r, c; 0 <= r && r < i && 0 <= c && c < r; m[r][c] == m[c][r]); // expect: LoopInv
        for (int i = 0; i < m.length; i++) {
            //@ loop_invariant 0 <= j && j <= i;
            //@ loop_invariant (\forall int c; 0 <= c && c < j; m[i][c] == m[c][i]);
            for (int j = 0; j < i - 1; j++) {
                if (m[i][j] != m[j][i]) return false;
            }
        }
        return true;
    }
}
