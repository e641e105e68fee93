/** Searches in arrays of integers. */
public class Search {
    /*@ requires a != null;
      @ ensures -1 <= \result && \result < a.length;
      @ ensures \result >= 0 ==> a[\result] == key;
      @ ensures \result == -1 ==>
      @     (\forall int k; 0 <= k && k < a.length; a[k] != key);
      @*/
    public static /*@ pure @*/ int linear(int[] a, int key) {
        //@ loop_invariant 0 <= i && i <= a.length;
        //@ loop_invariant (\forall int k; 0 <= k && k < i; a[k] != key);
        //@ decreases a.length - i;
        for (int i = 0; i < a.length; i++) {
            if (a[i] == key) {
                return i;
            }
        }
        return -1;
    }

    /*@ requires a != null;
      @ requires (\forall int j, k; 0 <= j && j < k && k < a.length; a[j] <= a[k]);
      @ ensures -1 <= \result && \result < a.length;
      @ ensures \result >= 0 ==> a[\result] == key;
      @ ensures \result == -1 ==>
      @     (\forall int k; 0 <= k && k < a.length; a[k] != key);
      @*/
    public static /*@ pure @*/ int binary(int[] a, int key) {
        int low = 0;
        int high = a.length;
        //@ loop_invariant 0 <= low && low <= high && high <= a.length;
        //@ loop_invariant (\forall int k; 0 <= k && k < low; a[k] < key);
        //@ loop_invariant (\forall int k; high <= k && k < a.length; a[k] > key);
        //@ decreases high - low;
        while (low < high) {
            // Try (low + high) / 2 here.
            int middle = low + (high - low) / 2;
            if (a[middle] < key) {
                low = middle + 1;
            } else if (a[middle] > key) {
                high = middle;
            } else {
                return middle;
            }
        }
        return -1;
    }

    // This loop has no annotation: its invariants are inferred.
    //@ requires a != null;
    //@ ensures 0 <= \result && \result <= a.length;
    public static /*@ pure @*/ int count(int[] a, int key) {
        int found = 0;
        for (int i = 0; i < a.length; i++) {
            if (a[i] == key) {
                found++;
            }
        }
        return found;
    }
}
