// Whoever catches an object that its constructor throws has it, finished or not.
class ConstructorThrowsItself {
  static class Refusal extends Exception {
    /*@ non_null @*/ String reason;

    Refusal(boolean early) throws Refusal {
      if (early) throw this; // expect: NonNullInit
      reason = "late";
    }
  }

  static class Shortage extends Exception {
    int missing;
    //@ invariant missing > 0;

    Shortage(boolean early) throws Shortage {
      if (early) throw this; // expect: Invariant
      missing = 1;
    }
  }
}
