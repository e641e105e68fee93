// The corrected twin of EndlessThroughLambda.java.
class EndlessThroughLambdaMended {
  interface Lemma {
    //@ ensures claim;
    /*@ pure @*/ void shows(boolean claim);
  }

  static final Lemma ANY = claim -> {
    while (!claim) {}
  };
  static Runnable next = () -> {};

  //@ requires claim;
  static void uses(boolean claim) {
    if (ANY == null) return;
    assert claim;
  }

  //@ requires n >= 0;
  //@ measured_by n;
  static void counts(int n) {
    if (n > 0) counts(n - 1);
  }
}
