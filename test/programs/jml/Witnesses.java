// These proofs need instances that no trigger gives.
class Witnesses {
    /*@ requires a != null && b != null && a.length == b.length;
      @ requires (\forall int v; 0 <= v && v < a.length; (\exists int i; 0 <= i && i < a.length; a[i] == v));
      @ requires (\forall int i; 0 <= i && i < a.length; 0 <= a[i] && a[i] < b.length && b[a[i]] == i);
      @ ensures (\forall int i, j; 0 <= i && i < j && j < b.length; b[i] != b[j]);
      @*/
    static void inverseIsInjective(int[] a, int[] b) { }

    //@ requires a != null && b != null && b.length - 1 == a.length;
    //@ requires (\forall int k; 0 < k && k < b.length; b[k] == a[k - 1]);
    //@ requires (\exists int k; 0 <= k && k < a.length; a[k] == x);
    //@ ensures (\exists int k; 0 <= k && k < b.length; b[k] == x);
    static void shifted(int[] a, int[] b, int x) { }

    //@ requires a != null && b != null && b.length == a.length;
    //@ requires (\forall int k; 0 < k && k < b.length; b[k] == a[k - 1]);
    //@ requires (\exists int k; 0 <= k && k < a.length; a[k] == x);
    //@ ensures (\exists int k; 0 <= k && k < b.length; b[k] == x); // expect: Post
    static void shiftedOut(int[] a, int[] b, int x) { }

    //@ requires a != null && 0 <= i && i < j && j < a.length;
    //@ requires (\forall int k; 0 < k && k < a.length; a[k - 1] > a[k]);
    //@ ensures a[i] > a[j];
    static void neighboursInOrder(int[] a, int i, int j) { }

    //@ requires a != null && 0 <= i && i < j && j < a.length;
    //@ requires (\forall int k; 0 < k && k < a.length && k != 5; a[k - 1] > a[k]);
    //@ ensures a[i] > a[j]; // expect: Post
    static void neighboursWithAGap(int[] a, int i, int j) { }

    //@ requires a != null && 0 <= i && i < j && j < a.length;
    //@ requires (\forall int k; 0 <= k && k < a.length - 2; a[k] <= a[k + 1]);
    //@ ensures a[i] <= a[j]; // expect: Post
    static void neighboursButTheLast(int[] a, int i, int j) { }
}
