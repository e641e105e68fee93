class Initialization {
    int early = late; // error: late is used before its declaration
    int qualified = this.late;
    int written = late = 1;
    int late;
    static final int SUM = PART + 1; // error: PART is used before its declaration
    static final int PART = 1;

    enum Counted {
        A;
        static int made;
        static final int STEP = 1;
        Counted() { made += STEP; } // error: made is not yet set
    }

    void related() {
        try { } catch (RuntimeException | IllegalStateException e) { } // error: already covered by RuntimeException
    }
}

class Blank {
    final int size;
    Blank() { int twice = size * 2; size = 1; } // error: size may be used before it has a value
    Blank(int n) { Runnable later = () -> System.out.println(Blank.this.size); size = n; n = this.size; }
    Blank(Blank other) { size = other.size; }
}

class NeverRuns {
    void loop() { while (false) { loop(); } } // error: can never be reached
    void quiet() { try { loop(); } catch (java.io.IOException e) { } } // error: IOException is never thrown
    void general() { try { loop(); } catch (Exception e) { } }
    void narrower(java.io.Reader in) throws Exception { try { in.read(); } catch (java.io.EOFException e) { } } // needs: jdk
}
