import java.util.List;

// Each routine claims something false that a careless model of the heap would prove.
class FalseClaims {
    int f; int[] arr; FalseClaims next; static int s;
    //@ ghost int g;

    /*@ pure @*/ int get() { return f; }
    private /*@ pure @*/ int deep() { return next == null ? 0 : next.f; }
    static /*@ pure @*/ int first(int[] a) { return a == null || a.length == 0 ? 0 : a[0]; }
    static /*@ pure @*/ int stat() { return s; }

    void queryAfterWrite() { int x = get(); f = 3; /*@ assert x == get(); @*/ } // expect: Assert
    //@ requires next != null;
    void queryThroughField() { int x = deep(); next.f = 3; /*@ assert x == deep(); @*/ } // expect: Assert
    void queryOfArray() { int[] a = {1}; int x = first(a); a[0] = 2; /*@ assert x == first(a); @*/ } // expect: Assert
    void queryOfStatic() { int x = stat(); s = 2; /*@ assert x == stat(); @*/ } // expect: Assert
    void queryAfterLoop(int n) { int x = get();
        //@ loop_invariant true;
        for (int i = 0; i < n; i++) f = i;
        /*@ assert x == get(); @*/ } // expect: Assert
    void ghostInLoop(int n) { 
        //@ set g = 0;
        //@ loop_invariant true;
        for (int i = 0; i < n; i++) { /*@ set g = 1; @*/ }
        /*@ assert g == 0; @*/ } // expect: Assert
    //@ requires arr != null && arr.length > 2;
    //@ assignable arr, arr[0];
    void frameIsReadOnEntry(int[] o) { if (o != null && o.length > 0) { arr = o; arr[0] = 1; } } // expect: Modifies
    //@ assignable next.f;
    void frameOfOneObject() { if (next != null && next.next != null) next.next.f = 1; } // expect: Modifies
    //@ requires a != null && a.length > 3;
    //@ assignable a[1..2];
    static void rangeInLoop(int[] a) { 
        //@ loop_invariant 1 <= i && i <= 4;
        for (int i = 1; i < 4; i++) a[i] = 0; } // expect: Modifies
    //@ ensures (\exists FalseClaims o; \fresh(o)); // expect: Post
    static void nothingIsFresh() { }
    //@ ensures (\forall FalseClaims o; \old(o.f) == o.f); // expect: Post
    void allObjectsChange() { f = f == 0 ? 1 : 0; }
    //@ requires (\forall FalseClaims o; o.f == 0);
    //@ ensures (\forall FalseClaims o; o.f == 0); // expect: Post
    static void newObjectsCount() { new FalseClaims().f = 1; }
    //@ requires (\forall FalseClaims o; o.f == 0);
    static void calleeAllocates() { made(); /*@ assert (\forall FalseClaims o; o.f == 0); @*/ } // expect: Assert
    static /*@ pure @*/ FalseClaims made() { FalseClaims a = new FalseClaims(); a.f = 1; return a; }
    void callback(List<int[]> l) { if (l != null && arr != null && arr.length > 0) { arr[0] = 1; l.forEach(x -> { if (x != null && x.length > 0) x[0] = 2; }); /*@ assert arr != null && arr.length > 0 && arr[0] == 1; @*/ } } // expect: Assert
    static void libraryWritesArray() { int[] a = {3, 1}; java.nio.IntBuffer.wrap(a); /*@ assert a[0] == 3; @*/ } // expect: Assert // needs: jdk
    //@ ensures \result == (\sum int i; 0 <= i && i < n; 1); // expect: Post
    static int emptySum(int n) { return n; }
    //@ ensures (\num_of int i; 0 <= i && i < 3; i > n) == 3; // expect: Post
    static void counted(int n) { }
    //@ ensures (\forall byte b; b < 127); // expect: Post
    static void wholeRange() { }
    //@ requires n > 0; ensures \result > 0; also requires n < 0; ensures \result < 0; // expect: Post
    static int everyCase(int n) { return 1; }
    //@ signals (Exception e) f == 1; // expect: Post
    void finalizerComesLast() throws Exception { try { f = 1; throw new Exception(); } finally { f = 2; } }
    static void covariantArrays(Object o) { if (o instanceof Object[]) { /*@ assert !(o instanceof String[]); @*/ } } // expect: Assert
    static void interfaceOfSubclass(Object o) { if (o instanceof Runnable) { /*@ assert !(o instanceof FalseClaims); @*/ } } // expect: Assert
    static void nestedArrays(Object o) { if (o instanceof int[][]) { /*@ assert !(o instanceof Cloneable[]); @*/ } } // expect: Assert
    static <T extends FalseClaims> void typeVariable(T t) { if (t != null) { /*@ assert \typeof(t) == \type(FalseClaims); @*/ } } // expect: Assert
    static void reboxed(Integer a) { /*@ assume a != null; @*/ Integer b = (int) a; /*@ assert a == b; @*/ } // expect: Assert
    static void constantText() { /*@ assert "a" + 1 != "a1"; @*/ } // expect: Assert
    static void negativeZero(float x) { /*@ assume x == 0; @*/ /*@ assert 1 / x > 0; @*/ } // expect: Assert
    class In { int v() { return f; } void w() { f = 4; } }
    void innerClass() { f = 1; new In().w(); /*@ assert f == 1; @*/ } // expect: Assert
    void lambdaRuns(int n) { f = 0; int[] c = {0}; Runnable r = () -> c[0] = 1; r.run(); /*@ assert c[0] == 0; @*/ } // expect: Assert
    void anonymousText() { f = 1; String t = "" + new Object() { public String toString() { return "x"; } }; /*@ assert t.length() == 1; @*/ } // expect: Assert
    //@ ensures !(* informal *) || false; // expect: Post
    void informal() { }
}
