// A maximum needs finitely many candidates.
class MaximumWithoutBound {
    static void boundByEachOther() { // verdict: unsupported
        //@ ghost \bigint top = (\max \bigint i, j; 0 <= i && i <= j && j <= i + 1; i);
    }

    static void boundInACircle() { // verdict: unsupported
        //@ ghost \bigint low = (\min \bigint i, j, k; i <= 0 && k <= i && j <= k && k <= 0 && i - 1 <= j && j <= 0; i);
    }

    static void openInterval() { // verdict: unsupported
        //@ ghost \real top = (\max \real r; 0 <= r && r < 1; r);
    }

    static void boundInTurn() { // verdict: verified
        //@ ghost \bigint top = (\max \bigint i, j; i <= j && j <= i + 1 && 0 <= i && i <= 5; j);
    }
}
