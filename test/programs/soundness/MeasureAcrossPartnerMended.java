// The corrected twin of MeasureAcrossPartner.java.
class MeasureAcrossPartnerMended {
  //@ requires n >= 0; measured_by 2 * n;
  static void visit(int n) {
    if (n > 0) forward(n - 1);
  }

  //@ requires 0 <= m && m < Integer.MAX_VALUE; measured_by 2 * m + 1;
  private static void forward(int m) {
    visit(m);
  }
}
