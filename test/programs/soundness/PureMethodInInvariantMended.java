// The corrected twin of PureMethodInInvariant.java.
class PureMethodInInvariantMended {
  static final class Rate { int n = 1; //@ invariant n > 0;
    /*@ pure @*/ Rate() {} }
  static final class Loan { final /*@ non_null @*/ Rate r = new Rate();
    //@ invariant rate() >= 0;
    //@ ensures \result == r.n && \result > 0;
    /*@ pure @*/ int rate() { return r.n; }
    /*@ requires k > 0; @*/ void set(int k) { r.n = k; }
    int q() { return 10 / r.n; } }
  public static void main(String[] a) { Loan l = new Loan(); l.set(2); l.q(); }
}
