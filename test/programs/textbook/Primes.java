class Primes {
    //@ requires n >= 0;
    //@ ensures \result <==> n >= 2 && (\forall int d; 2 <= d && d < n; n % d != 0);
    static /*@ pure @*/ boolean isPrime(int n) {
        if (n < 2) return false;
        //@ loop_invariant 2 <= i && i <= n;
        //@ loop_invariant (\forall int d; 2 <= d && d < i; n % d != 0);
        //@ decreases n - i;
        for (int i = 2; i <= n / 2; i++) {
            if (n % i == 0) return false;
        }
        return true;
    }

    //@ requires n >= 0;
    //@ ensures \result <==> n >= 2 && (\forall int d; 2 <= d && d < n; n % d != 0);
    static /*@ pure @*/ boolean isPrimeBroken(int n) {
        if (n < 1) return false;
        //@ loop_invariant 2 <= i && i <= n; // expect: LoopInv
        //@ loop_invariant (\forall int d; 2 <= d && d < i; n % d != 0);
        //@ decreases n - i;
        for (int i = 2; i <= n / 2; i++) {
            if (n % i == 0) return false;
        }
        return true;
    }
}
