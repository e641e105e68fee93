// A method that an invariant reaches through a pure method must still keep that invariant.
class InvariantExemptsMutator {
  static final class Stock {
    int count = 1;
    //@ invariant count > 0 && selfTest();

    /*@ pure @*/ Stock() {
    }

    //@ assignable count;
    void set(int n) {
      count = n;
    } // expect: Invariant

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
