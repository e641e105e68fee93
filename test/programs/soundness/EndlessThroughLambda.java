// The text does not show where a lambda leads that was made elsewhere.
class EndlessThroughLambda {
  interface Lemma {
    //@ ensures claim;
    /*@ pure @*/ void shows(boolean claim);
  }

  static final Lemma ANY = claim -> {
    while (!claim) {}
  };
  static Runnable next = () -> {};

  static void uses(boolean claim) { // assumes: The call of Lemma.shows in an annotation is taken to return
    if (ANY == null) return;
    //@ use ANY.shows(claim);
    assert claim;
  }

  //@ requires n >= 0;
  //@ measured_by n;
  static void counts(int n) { // assumes: No lambda that Runnable.run runs
    if (next != null) next.run();
  }
}
