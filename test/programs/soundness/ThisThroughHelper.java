// The object under construction comes back from a helper, and an override then relies on a subclass's invariant.
class ThisThroughHelper {
  static class Builder {
    Builder() {
      self().reset(); // expect: Invariant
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
