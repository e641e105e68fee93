// A routine that is not checked upholds no inferred invariant.
public final class SkippedWriter {
    private int parts = 1;

    //@ skipesc
    public void clear() { parts = 0; } // verdict: no-body

    public int share() { return 100 / parts; } // expect: ZeroDiv

    static final class Limits {
        static final int MOST = 4;
        //@ final invariant MOST == 5; // expect: Invariant

        //@ helper
        Limits() {} // verdict: vacuous
    }
}
