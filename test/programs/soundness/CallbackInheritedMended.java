// The corrected twin of CallbackInherited.java.
class CallbackInheritedMended {
  static class Shape {
    int sides = 3;
    //@ invariant sides > 0;

    public /*@ pure non_null @*/ String toString() {
      int angle = 360 / sides;
      return "shape";
    }
  }

  static final class Polygon extends Shape {
    void reshape() {
      sides = 5;
      System.out.println(this);
      sides = 4;
    }
  }
}
