// An object that a helper constructor makes in ghost code need not keep its invariant.
class GhostObjectOfHelper {
  static final class Range {
    int span;
    //@ invariant span > 0;

    //@ ensures span == n;
    private /*@ pure helper @*/ Range(int n) {
      span = n;
    }
  }

  static int step(int n) {
    //@ ghost Range copy = new Range(n);
    return 100 / n; // expect: Invariant // expect: ZeroDiv
  }
}
