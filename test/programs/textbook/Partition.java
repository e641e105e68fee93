class Partition {
    //@ requires a != null && 0 <= lo && lo <= hi && hi < a.length;
    //@ assignable a[lo..hi];
    //@ ensures lo <= \result && \result <= hi && a[\result] == \old(a[hi]);
    //@ ensures (\forall int k; lo <= k && k < \result; a[k] < a[\result]);
    //@ ensures (\forall int k; \result < k && k <= hi; a[k] >= a[\result]);
    static int partition(int[] a, int lo, int hi) {
        int pivot = a[hi];
        int i = lo;
        //@ loop_invariant lo <= i && i <= j && j <= hi && a[hi] == pivot;
        //@ loop_invariant (\forall int k; lo <= k && k < i; a[k] < pivot);
        //@ loop_invariant (\forall int k; i <= k && k < j; a[k] >= pivot);
        //@ decreases hi - j;
        for (int j = lo; j < hi; j++) {
            if (a[j] < pivot) {
                int t = a[i]; a[i] = a[j]; a[j] = t;
                i++;
            }
        }
        a[hi] = a[i];
        a[i] = pivot;
        return i;
    }

    //@ requires a != null && 0 <= lo && lo <= hi && hi < a.length;
    //@ assignable a[lo..hi];
    //@ ensures lo <= \result && \result <= hi && a[\result] == \old(a[hi]);
    //@ ensures (\forall int k; lo <= k && k < \result; a[k] < a[\result]);
    //@ ensures (\forall int k; \result < k && k <= hi; a[k] >= a[\result]);
    static int partitionBroken(int[] a, int lo, int hi) {
        int pivot = a[hi];
        int i = lo;
        //@ loop_invariant lo <= i && i <= j && j <= hi && a[hi] == pivot;
        //@ loop_invariant (\forall int k; lo <= k && k < i; a[k] < pivot); // expect: LoopInv
        //@ loop_invariant (\forall int k; i <= k && k < j; a[k] >= pivot);
        //@ decreases hi - j;
        for (int j = lo; j < hi; j++) {
            if (a[j] <= pivot) {
                int t = a[i]; a[i] = a[j]; a[j] = t;
                i++;
            }
        }
        a[hi] = a[i];
        a[i] = pivot;
        return i;
    }
}
