class Merge {
    //@ requires a != null && b != null && a.length + b.length <= Integer.MAX_VALUE;
    //@ requires (\forall int p, q; 0 <= p && p < q && q < a.length; a[p] <= a[q]);
    //@ requires (\forall int p, q; 0 <= p && p < q && q < b.length; b[p] <= b[q]);
    //@ assignable \nothing;
    //@ ensures \fresh(\result) && \result.length == a.length + b.length;
    //@ ensures (\forall int p, q; 0 <= p && p < q && q < \result.length; \result[p] <= \result[q]);
    static int[] merge(int[] a, int[] b) {
        int[] c = new int[a.length + b.length];
        int i = 0, j = 0;
        //@ loop_invariant 0 <= i && i <= a.length && 0 <= j && j <= b.length && k == i + j;
        //@ loop_invariant (\forall int p, q; 0 <= p && p < q && q < k; c[p] <= c[q]);
        //@ loop_invariant i < a.length ==> (\forall int p; 0 <= p && p < k; c[p] <= a[i]);
        //@ loop_invariant j < b.length ==> (\forall int p; 0 <= p && p < k; c[p] <= b[j]);
        //@ decreases c.length - k;
        for (int k = 0; k < c.length; k++) {
            if (j == b.length || (i < a.length && a[i] <= b[j])) c[k] = a[i++];
            else c[k] = b[j++];
        }
        return c;
    }

    //@ requires a != null && b != null && a.length + b.length <= Integer.MAX_VALUE;
    //@ requires (\forall int p, q; 0 <= p && p < q && q < a.length; a[p] <= a[q]);
    //@ requires (\forall int p, q; 0 <= p && p < q && q < b.length; b[p] <= b[q]);
    //@ assignable \nothing;
    //@ ensures \fresh(\result) && \result.length == a.length + b.length;
    //@ ensures (\forall int p, q; 0 <= p && p < q && q < \result.length; \result[p] <= \result[q]);
    static int[] mergeBroken(int[] a, int[] b) {
        int[] c = new int[a.length + b.length];
        int i = 0, j = 0;
        //@ loop_invariant 0 <= i && i <= a.length && 0 <= j && j <= b.length && k == i + j;
        //@ loop_invariant (\forall int p, q; 0 <= p && p < q && q < k; c[p] <= c[q]);
        //@ loop_invariant i < a.length ==> (\forall int p; 0 <= p && p < k; c[p] <= a[i]);
        //@ loop_invariant j < b.length ==> (\forall int p; 0 <= p && p < k; c[p] <= b[j]);
        //@ decreases c.length - k;
        for (int k = 0; k < c.length; k++) {
            if (j == b.length || (a[i] <= b[j])) c[k] = a[i++]; // expect: IndexTooBig
            else c[k] = b[j++];
        }
        return c;
    }
}
