// The representation has a value only while the second invariant holds, so it cannot be used to prove that one.
class SuchThatInInvariant {
  interface Bounded {
    //@ model instance int position;
  }

  static final class Slider implements Bounded {
    int low, high;
    //@ invariant position >= low;
    //@ invariant low <= high;
    //@ represents position \such_that low <= position && position <= high;

    void setLow(int n) {
      low = n;
    } // expect: Invariant

    void check() {
      assert low <= high;
    }
  }
}
