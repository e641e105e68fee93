class EmptiedLoops {
    //@ requires n >= 0;
    //@ ensures \result == n;
    static int countsDown(int n) { // verdict: vacuous
        int sum = 0;
        //@ loop_invariant 0 <= i && i <= n && sum == i;
        for (int i = 0; i < n; i++) {
            sum--;
            //@ assume sum > i; // caution: false in every round
        }
        return sum;
    }

    //@ requires n >= 0;
    //@ ensures \result == n;
    static int countsUp(int n) { // verdict: verified
        int sum = 0;
        //@ loop_invariant 0 <= i && i <= n && sum == i;
        for (int i = 0; i < n; i++) {
            sum++;
            //@ assume sum > i;
            if (i == 7) {
                //@ assume i < 0;
            }
        }
        return sum;
    }

    //@ requires n <= 0;
    static void neverEntered(int n) { // verdict: verified
        for (int i = 0; i < n; i++) {
            //@ assume i < 0;
        }
    }
}
