// The corrected twin of GhostObjectOfHelper.java.
class GhostObjectOfHelperMended {
  static final class Range {
    int span;
    //@ invariant span > 0;

    //@ ensures span == n;
    private /*@ pure helper @*/ Range(int n) {
      span = n;
    }
  }

  //@ requires n > 0;
  static int step(int n) {
    //@ ghost Range copy = new Range(n);
    return 100 / n;
  }
}
