class SiftDown {
    //@ requires a != null && 0 < n && n <= a.length && n < 1000000;
    //@ requires (\forall int k; 2 < k && k < n; a[(k - 1) / 2] >= a[k]);
    //@ assignable a[0..n - 1];
    //@ ensures (\forall int k; 0 < k && k < n; a[(k - 1) / 2] >= a[k]);
    static void siftDown(int[] a, int n) {
        int i = 0;
        //@ loop_invariant 0 <= i && i < n;
        //@ loop_invariant (\forall int k; 0 < k && k < n && (k - 1) / 2 != i; a[(k - 1) / 2] >= a[k]);
        //@ loop_invariant i > 0 ==> (\forall int k; 0 < k && k < n && (k - 1) / 2 == i; a[(i - 1) / 2] >= a[k]);
        //@ decreases n - i;
        while (2 * i + 1 < n) {
            int child = 2 * i + 1;
            if (child + 1 < n && a[child + 1] > a[child]) child++;
            if (a[i] >= a[child]) break;
            int t = a[i]; a[i] = a[child]; a[child] = t;
            i = child;
        }
    }

    //@ requires a != null && 0 < n && n <= a.length && n < 1000000;
    //@ requires (\forall int k; 2 < k && k < n; a[(k - 1) / 2] >= a[k]);
    //@ assignable a[0..n - 1];
    //@ ensures (\forall int k; 0 < k && k < n; a[(k - 1) / 2] >= a[k]);
    static void siftDownBroken(int[] a, int n) {
        int i = 0;
        //@ loop_invariant 0 <= i && i < n;
        //@ loop_invariant (\forall int k; 0 < k && k < n && (k - 1) / 2 != i; a[(k - 1) / 2] >= a[k]);
        //@ loop_invariant i > 0 ==> (\forall int k; 0 < k && k < n && (k - 1) / 2 == i; a[(i - 1) / 2] >= a[k]);
        //@ decreases n - i;
        while (2 * i + 1 < n) {
            int child = 2 * i + 1;
            if (a[child + 1] > a[child]) child++; // expect: IndexTooBig
            if (a[i] >= a[child]) break;
            int t = a[i]; a[i] = a[child]; a[child] = t; // expect: Modifies
            i = child;
        }
    }
}
