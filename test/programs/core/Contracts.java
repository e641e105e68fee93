class Contracts {
    int x, y;
    private /*@ spec_public @*/ int hidden;

    /*@ pre a >= 0; post \result == a; modifies \nothing; exsures (Exception e) false; @*/
    int synonyms(int a) { return a; }

    //@ ensures (\result <== b) && (\result ==> b) && (\result <=!=> !b);
    static boolean connectives(boolean b) { return b; }

    //@ ensures \result <=!=> b; // expect: Post
    static boolean connectivesWrong(boolean b) { return b; }

    //@ requires a != null && \exists int i; 0 <= i && i < a.length; a[i] > 0;
    static int someElement(int[] a) { return a[0]; }

    //@ requires a != null && (\forall int i; 0 <= i && i < a.length; a[i] > 0);
    static int everyElement(int[] a) { return a[0]; } // expect: IndexTooBig

    /*@ normal_behavior requires n >= 0;
      @ also exceptional_behavior requires n < 0; signals_only IllegalArgumentException; @*/
    static void neverThrows(int n) { } // expect: Post

    /*@ normal_behavior requires true; @*/
    static void throwsAnyway(int n) throws Exception {
        if (n < 0) throw new Exception(); // expect: Post
    }

    /*@ behavior signals_only IllegalStateException; signals (IllegalStateException e) n < 0; ensures n >= 0; @*/
    static void either(int n) {
        if (n < 0) throw new IllegalStateException();
    }

    /*@ requires b; assignable x;
      @ also requires !b; assignable y; @*/
    void byCase(boolean b) {
        if (b) x = 1; else y = 1;
    }

    /*@ requires b; assignable x;
      @ also requires !b; assignable y; @*/
    void wrongCase(boolean b) {
        x = 1; // expect: Modifies
    }

    void callerKnowsTheCase() {
        x = y = 0;
        byCase(true);
        //@ assert y == 0;
        //@ assert x == 0; // expect: Assert
    }

    //@ ensures \fresh(\result);
    static int[] made() { return new int[1]; }

    /*@ non_null @*/ Object result(/*@ nullable @*/ Object o) {
        return o; // expect: NonNullResult
    }

    //@ ensures \result == hidden;
    public /*@ pure @*/ int hidden() { return hidden; }

    static void local(Object o) {
        /*@ non_null @*/ Object kept = "text";
        kept = o; // expect: NonNull
    }

    static int assumed(int[] a) { // assumes: a != null
        //@ assume a != null;
        return a.length;
    }

    static int otherKindSilenced(int[] a) {
        return a.length; //@ nowarn Cast; // expect: Null
    }

    //@ assignable \nothing;
    void silencedWriteStillHappens() {
        x = 1; //@ nowarn Modifies;
        //@ assert x == 2; // expect: Assert
    }

    static void unrelatedTypes(String s, int[] a, Contracts c, Runnable r) {
        //@ assert s == null || ((Object) s != a && (Object) s != c && (Object) s != r);
        //@ assert c == null || (Object) c != r; // expect: Assert
    }

    //@ requires a != null && a.length > 0;
    static void finalElements(String[] a) { a[0] = "fits"; }

    static void covariant() {
        Object[] a = new String[1];
        a[0] = new Object(); // expect: ArrayStore
    }
}
