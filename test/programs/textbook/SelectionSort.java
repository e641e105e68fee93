class SelectionSort {
    //@ requires a != null;
    //@ assignable a[*];
    //@ ensures (\forall int k; 0 < k && k < a.length; a[k - 1] <= a[k]);
    static void sort(int[] a) {
        //@ loop_invariant 0 <= i && i <= a.length;
        //@ loop_invariant (\forall int p, q; 0 <= p && p < i && p < q && q < a.length; a[p] <= a[q]);
        //@ decreases a.length - i;
        for (int i = 0; i < a.length; i++) {
            int min = i;
            //@ loop_invariant i <= min && min < j && j <= a.length;
            //@ loop_invariant (\forall int k; i <= k && k < j; a[min] <= a[k]);
            //@ decreases a.length - j;
            for (int j = i + 1; j < a.length; j++) {
                if (a[j] < a[min]) min = j;
            }
            int t = a[i]; a[i] = a[min]; a[min] = t;
        }
    }

    //@ requires a != null;
    //@ assignable a[*];
    //@ ensures (\forall int k; 0 < k && k < a.length; a[k - 1] <= a[k]);
    static void sortBroken(int[] a) {
        //@ loop_invariant 0 <= i && i <= a.length;
        //@ loop_invariant (\forall int p, q; 0 <= p && p < i && p < q && q < a.length; a[p] <= a[q]);
        //@ decreases a.length - i;
        for (int i = 0; i < a.length; i++) {
            int min = i;
            //@ loop_invariant i <= min && min < j && j <= a.length;
            //@ loop_invariant (\forall int k; i <= k && k < j; a[min] <= a[k]); // expect: LoopInv
            //@ decreases a.length - j;
            for (int j = i + 1; j < a.length; j++) {
                if (a[j] < a[i]) min = j;
            }
            int t = a[i]; a[i] = a[min]; a[min] = t;
        }
    }
}
