// The index of a series keeps to its type, however far the ends of its range reach.
class SeriesEnds {
    //@ requires n == 1000;
    //@ ensures (\num_of byte k; 127 <= k && k < n + n; true) == 1;
    static void stopsAtTheGreatest(int n) { }

    //@ requires n == 1000;
    //@ ensures (\num_of byte k; 127 <= k && k < n + n; true) > 1; // expect: Post
    static void goesNoFurther(int n) { }

    //@ requires a != null && 2 <= n && n <= a.length && m == n - 2;
    //@ ensures (\sum int k; 0 <= k && k < n - 2; a[k]) == (\sum int k; 0 <= k && k < m; a[k]);
    static void endsNeedOnlyBeEqual(int[] a, int n, int m) { }
}
