// The recursion comes back through a method without a measure, with the same argument.
class MeasureAcrossPartner {
  //@ requires n >= 0; measured_by n;
  static void visit(int n) {
    if (n > 0) forward(n - 1); // expect: Termination
  }

  //@ requires 0 <= m && m < Integer.MAX_VALUE;
  private static void forward(int m) {
    visit(m + 1);
  }
}
