// println calls toString, also where the argument's class only inherits it.
class CallbackInherited {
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
      sides = 0;
      System.out.println(this); // expect: Invariant
      sides = 4;
    }
  }
}
