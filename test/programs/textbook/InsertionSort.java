class InsertionSort {
    //@ requires a != null;
    //@ assignable a[*];
    //@ ensures (\forall int p, q; 0 <= p && p < q && q < a.length; a[p] <= a[q]);
    static void sort(int[] a) {
        //@ loop_invariant 0 <= i && i <= a.length;
        //@ loop_invariant (\forall int p, q; 0 <= p && p < q && q < i; a[p] <= a[q]);
        //@ decreases a.length - i;
        for (int i = 0; i < a.length; i++) {
            int j = i;
            //@ loop_invariant 0 <= j && j <= i;
            //@ loop_invariant (\forall int p, q; 0 <= p && p < q && q <= i && q != j; a[p] <= a[q]);
            //@ decreases j;
            while (j > 0 && a[j - 1] > a[j]) {
                int t = a[j]; a[j] = a[j - 1]; a[j - 1] = t;
                j--;
            }
        }
    }

    //@ requires a != null;
    //@ assignable a[*];
    //@ ensures (\forall int p, q; 0 <= p && p < q && q < a.length; a[p] <= a[q]);
    static void sortBroken(int[] a) {
        //@ loop_invariant 0 <= i && i <= a.length;
        //@ loop_invariant (\forall int p, q; 0 <= p && p < q && q < i; a[p] <= a[q]); // expect: LoopInv
        //@ decreases a.length - i;
        for (int i = 0; i < a.length; i++) {
            int j = i;
            //@ loop_invariant 0 <= j && j <= i;
            //@ loop_invariant (\forall int p, q; 0 <= p && p < q && q <= i && q != j; a[p] <= a[q]);
            //@ decreases j;
            while (j > 1 && a[j - 1] > a[j]) {
                int t = a[j]; a[j] = a[j - 1]; a[j - 1] = t;
                j--;
            }
        }
    }
}
