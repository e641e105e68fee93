// The corrected twin of ConstructorThrowsItself.java.
class ConstructorThrowsItselfMended {
  static class Refusal extends Exception {
    /*@ non_null @*/ String reason;

    Refusal(boolean early) throws Refusal {
      reason = "late";
      if (early) throw this;
    }
  }

  static class Shortage extends Exception {
    int missing;
    //@ invariant missing > 0;

    Shortage(boolean early) throws Shortage {
      missing = 1;
      if (early) throw this;
    }
  }
}
