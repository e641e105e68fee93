// The corrected twin of ThisThroughHelper.java.
class ThisThroughHelperMended {
  static class Builder {
    Builder() {
      self();
    }

    private /*@ helper @*/ Builder self() {
      return this;
    }

    //@ assignable \nothing;
    void reset() {
    }
  }

  static class Grid extends Builder {
    int columns = 1;
    //@ invariant columns > 0;

    void reset() {
      int width = 80 / columns;
    }
  }
}
