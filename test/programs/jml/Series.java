class Series {
    //@ requires a != null && 0 <= i && i < a.length && a[i] < 100;
    //@ ensures (\sum int k; 0 <= k && k < a.length; a[k]) == \old((\sum int k; 0 <= k && k < a.length; a[k])) + 1;
    static void bump(int[] a, int i) { a[i]++; }

    //@ requires a != null && 0 <= i && i < a.length && a[i] < 100;
    //@ ensures (\sum int k; 1 <= k && k < a.length; a[k]) == \old((\sum int k; 1 <= k && k < a.length; a[k])) + 1; // expect: Post
    static void bumpOutsideTheRange(int[] a, int i) { a[i]++; }

    //@ requires a != null && 0 <= i && i < a.length && 0 <= j && j < a.length;
    /*@ ensures (\forall int v;; (\num_of int k; 0 <= k && k < a.length; a[k] == v)
      @                  == \old((\num_of int k; 0 <= k && k < a.length; a[k] == v)));
      @*/
    static void swap(int[] a, int i, int j) { int t = a[i]; a[i] = a[j]; a[j] = t; }

    //@ requires a != null && 0 <= i && i < a.length && 0 <= j && j < a.length;
    //@ ensures (\num_of int k; 0 <= k && k < a.length; a[k] == v) == \old((\num_of int k; 0 <= k && k < a.length; a[k] == v)); // expect: Post
    static void overwrite(int[] a, int i, int j, int v) { a[i] = a[j]; a[j] = a[i]; }

    //@ requires a != null && a.length > 0;
    //@ ensures (\forall int v; 2 * (\num_of int k; 0 <= k && k < a.length; a[k] == v) > a.length; v == \result);
    static int majority(int[] a) {
        int c = a[0], n = 0;
        //@ loop_invariant 0 <= n && n <= i && i <= a.length;
        //@ loop_invariant 2 * (\num_of int k; 0 <= k && k < i; a[k] == c) <= i + n;
        //@ loop_invariant (\forall int v; v != c; 2 * (\num_of int k; 0 <= k && k < i; a[k] == v) <= i - n);
        for (int i = 0; i < a.length; i++) {
            if (n == 0) { c = a[i]; n = 1; } else if (a[i] == c) n++; else n--;
        }
        return c;
    }

    // Where the precondition keeps a number small, the values for it are worked out.

    //@ requires 0 <= n && n <= 12;
    static int factorial(int n) {
        int f = 1;
        //@ loop_invariant 1 <= i && i <= n + 1 && f == (\product int k; 1 <= k && k < i; k);
        for (int i = 1; i <= n; i++) f *= i;
        return f;
    }

    //@ requires 0 <= n && n <= 13;
    static int factorialTooFar(int n) {
        int f = 1;
        //@ loop_invariant 1 <= i && i <= n + 1 && f == (\product int k; 1 <= k && k < i; k);
        for (int i = 1; i <= n; i++) f *= i; // expect: Overflow
        return f;
    }

    //@ requires n >= 0;
    //@ ensures \result == (n == 0 ? 1 : b * power(b, n - 1));
    //@ model pure static \bigint power(\bigint b, int n);

    //@ requires 0 <= n && n <= 9;
    static int ten(int n) {
        int r = 1;
        //@ loop_invariant 0 <= i && i <= n && r == power(10, i);
        for (int i = 0; i < n; i++) r *= 10;
        return r;
    }

    //@ requires 0 <= n && n <= 10;
    static int tenTooFar(int n) {
        int r = 1;
        //@ loop_invariant 0 <= i && i <= n && r == power(10, i);
        for (int i = 0; i < n; i++) r *= 10; // expect: Overflow
        return r;
    }

    // The bounds of its terms bound a sum.

    //@ requires a != null && a.length <= 1000 && (\forall int k; 0 <= k && k < a.length; -9 <= a[k] && a[k] <= 9);
    static void small(int[] a) {
        int s = 0;
        //@ loop_invariant 0 <= i && i <= a.length && s == (\sum int k; 0 <= k && k < i; a[k]);
        for (int i = 0; i < a.length; i++) s += a[i];
    }

    //@ requires a != null && (\forall int k; 0 <= k && k < a.length; -9 <= a[k] && a[k] <= 9);
    static void many(int[] a) {
        int s = 0;
        //@ loop_invariant 0 <= i && i <= a.length && s == (\sum int k; 0 <= k && k < i; a[k]);
        for (int i = 0; i < a.length; i++) s += a[i]; // expect: Overflow
    }

    //@ requires a != null && (\forall int k; 0 <= k && k < a.length; a[k] >= 0)
    //@     && (\sum int k; 0 <= k && k < a.length; a[k]) <= Integer.MAX_VALUE;
    static void fits(int[] a) {
        int s = 0;
        //@ loop_invariant 0 <= i && i <= a.length && s == (\sum int k; 0 <= k && k < i; a[k]);
        for (int i = 0; i < a.length; i++) s += a[i];
    }

    //@ requires a != null && (\forall int k; 0 <= k && k < a.length; a[k] >= -1)
    //@     && (\sum int k; 0 <= k && k < a.length; a[k]) <= Integer.MAX_VALUE;
    static void fitsOnlyAtTheEnd(int[] a) {
        int s = 0;
        //@ loop_invariant 0 <= i && i <= a.length && s == (\sum int k; 0 <= k && k < i; a[k]);
        for (int i = 0; i < a.length; i++) s += a[i]; // expect: Overflow
    }

    //@ requires a != null && 0 <= i && i < a.length && a[i] == 0;
    //@ ensures (\num_of int k; 0 <= k && k < a.length; a[k] == 0) > 0;
    //@ ensures (\sum int k; 0 <= k && k < i; a[k]) + (\sum int k; i <= k && k < a.length; a[k]) == (\sum int k; 0 <= k && k < a.length; a[k]);
    //@ ensures (\num_of int k; 0 <= k && k < a.length; a[k] == 0) > 1; // expect: Post
    static void parts(int[] a, int i) { }
}
