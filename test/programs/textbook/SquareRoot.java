class SquareRoot {
    //@ requires n >= 0;
    //@ ensures \result >= 0 && \result * \result <= n && n < (\result + 1) * (\result + 1);
    static int root(int n) {
        int low = 0, high = 46341;
        //@ loop_invariant 0 <= low && low < high && high <= 46341;
        //@ loop_invariant low * low <= n && n < high * high;
        //@ decreases high - low;
        while (high - low > 1) {
            int mid = (low + high) / 2;
            if (mid * mid <= n) low = mid;
            else high = mid;
        }
        return low;
    }

    //@ requires n >= 0;
    //@ ensures \result >= 0 && \result * \result <= n && n < (\result + 1) * (\result + 1);
    static int rootBroken(int n) {
        int low = 0, high = 46340;
        //@ loop_invariant 0 <= low && low < high && high <= 46341;
        //@ loop_invariant low * low <= n && n < high * high; // expect: LoopInv
        //@ decreases high - low;
        while (high - low > 1) {
            int mid = (low + high) / 2;
            if (mid * mid <= n) low = mid;
            else high = mid;
        }
        return low;
    }
}
