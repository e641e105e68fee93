// The corrected twin of InvariantExemptsMutator.java.
class InvariantExemptsMutatorMended {
  static final class Stock {
    int count = 1;
    //@ invariant count > 0 && selfTest();

    /*@ pure @*/ Stock() {
    }

    //@ requires n > 0; assignable count;
    void set(int n) {
      count = n;
    }

    //@ ensures \result == true;
    static /*@ pure @*/ boolean selfTest() {
      Stock scratch = new Stock();
      scratch.set(1);
      return true;
    }

    int share() {
      return 100 / count;
    }
  }
}
