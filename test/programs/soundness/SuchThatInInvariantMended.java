// The corrected twin of SuchThatInInvariant.java.
class SuchThatInInvariantMended {
  interface Bounded {
    //@ model instance int position;
  }

  static final class Slider implements Bounded {
    int low, high;
    //@ invariant position >= low;
    //@ invariant low <= high;
    //@ represents position \such_that low <= position && position <= high;

    //@ requires n <= high;
    void setLow(int n) {
      low = n;
    }

    void check() {
      assert low <= high;
    }
  }
}
