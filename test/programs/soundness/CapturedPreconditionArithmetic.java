// The enclosing precondition is read with unbounded integers, whatever the local class's method asks for.
class CapturedPreconditionArithmetic {
  //@ requires k + 1 > k;
  static void run(int k) {
    class Check {
      /*@ spec_java_math @*/ void notLast() {
        assert k != Integer.MAX_VALUE; // expect: Assert
      }
    }
    new Check().notLast();
  }
}
