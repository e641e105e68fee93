/** Selection sort. The contract proves the order, and does not say that the result is a permutation. */
public class Sort {
    /*@ requires a != null;
      @ assignable a[*];
      @ ensures (\forall int j, k; 0 <= j && j < k && k < a.length; a[j] <= a[k]);
      @*/
    public static void sort(int[] a) {
        //@ loop_invariant 0 <= i && i <= a.length;
        //@ loop_invariant (\forall int j, k; 0 <= j && j < i && j < k && k < a.length; a[j] <= a[k]);
        //@ decreases a.length - i;
        for (int i = 0; i < a.length; i++) {
            swap(a, i, smallest(a, i));
        }
    }

    /*@ requires a != null && 0 <= from && from < a.length;
      @ ensures from <= \result && \result < a.length;
      @ ensures (\forall int k; from <= k && k < a.length; a[\result] <= a[k]);
      @*/
    static /*@ pure @*/ int smallest(int[] a, int from) {
        int best = from;
        //@ loop_invariant from <= best && best < i && i <= a.length;
        //@ loop_invariant (\forall int k; from <= k && k < i; a[best] <= a[k]);
        //@ decreases a.length - i;
        for (int i = from + 1; i < a.length; i++) {
            if (a[i] < a[best]) {
                best = i;
            }
        }
        return best;
    }

    /*@ requires a != null && 0 <= i && i < a.length && 0 <= j && j < a.length;
      @ assignable a[i], a[j];
      @ ensures a[i] == \old(a[j]) && a[j] == \old(a[i]);
      @*/
    static void swap(int[] a, int i, int j) {
        int kept = a[i];
        a[i] = a[j];
        a[j] = kept;
    }
}
