// The corrected twin of CapturedPreconditionArithmetic.java.
class CapturedPreconditionArithmeticMended {
  //@ requires k + 1 <= Integer.MAX_VALUE;
  static void run(int k) {
    class Check {
      /*@ spec_java_math @*/ void notLast() {
        assert k != Integer.MAX_VALUE;
      }
    }
    new Check().notLast();
  }
}
