class DutchFlag {
    //@ requires a != null && 0 <= i && i < a.length && 0 <= j && j < a.length;
    //@ assignable a[i], a[j];
    //@ ensures a[i] == \old(a[j]) && a[j] == \old(a[i]);
    static void swap(int[] a, int i, int j) {
        int t = a[i];
        a[i] = a[j];
        a[j] = t;
    }

    //@ requires a != null && (\forall int k; 0 <= k && k < a.length; 0 <= a[k] && a[k] <= 2);
    //@ assignable a[*];
    //@ ensures (\forall int p, q; 0 <= p && p < q && q < a.length; a[p] <= a[q]);
    static void sort(int[] a) {
        int low = 0, mid = 0, high = a.length;
        //@ loop_invariant 0 <= low && low <= mid && mid <= high && high <= a.length;
        //@ loop_invariant (\forall int k; 0 <= k && k < a.length; 0 <= a[k] && a[k] <= 2);
        //@ loop_invariant (\forall int k; 0 <= k && k < low; a[k] == 0);
        //@ loop_invariant (\forall int k; low <= k && k < mid; a[k] == 1);
        //@ loop_invariant (\forall int k; high <= k && k < a.length; a[k] == 2);
        //@ decreases high - mid;
        while (mid < high) {
            if (a[mid] == 0) swap(a, low++, mid++);
            else if (a[mid] == 1) mid++;
            else swap(a, mid, --high);
        }
    }

    //@ requires a != null && (\forall int k; 0 <= k && k < a.length; 0 <= a[k] && a[k] <= 2);
    //@ assignable a[*];
    //@ ensures (\forall int p, q; 0 <= p && p < q && q < a.length; a[p] <= a[q]);
    static void sortBroken(int[] a) {
        int low = 0, mid = 0, high = a.length;
        //@ loop_invariant 0 <= low && low <= mid && mid <= high && high <= a.length;
        //@ loop_invariant (\forall int k; 0 <= k && k < a.length; 0 <= a[k] && a[k] <= 2);
        //@ loop_invariant (\forall int k; 0 <= k && k < low; a[k] == 0);
        //@ loop_invariant (\forall int k; low <= k && k < mid; a[k] == 1); // expect: LoopInv
        //@ loop_invariant (\forall int k; high <= k && k < a.length; a[k] == 2); // expect: LoopInv
        //@ decreases high - mid;
        while (mid < high) {
            if (a[mid] == 0) swap(a, low++, mid++);
            else if (a[mid] == 1) mid++;
            else swap(a, low, --high);
        }
    }
}
