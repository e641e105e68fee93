// The call is measured by the overridden method's clause, but runs the override with the same argument.
class MeasureOfOverride {
  static class Walker {
    //@ requires n >= 0; measured_by n;
    void walk(int n) {
    }
  }

  static final class Circler extends Walker {
    //@ also requires n >= 0; measured_by n + 1;
    void walk(int n) {
      Walker same = this;
      same.walk(n); // expect: Termination
    }
  }
}
