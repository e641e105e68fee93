// The corrected twin of MeasureOfOverride.java.
class MeasureOfOverrideMended {
  static class Walker {
    //@ requires n >= 0; measured_by n;
    void walk(int n) {
    }
  }

  static final class Circler extends Walker {
    //@ also requires n >= 0; measured_by n + 1;
    void walk(int n) {
      Walker same = this;
      if (n > 0) same.walk(n - 1);
    }
  }
}
