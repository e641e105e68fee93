// The corrected twin of StrictlyPureAllocates.java.
class StrictlyPureAllocatesMended {
  static final class Point {
    /*@ pure @*/ Point() {
    }
  }

  static final Point ORIGIN = new Point();

  static /*@ strictly_pure @*/ Point origin() {
    return ORIGIN;
  }

  static void compare() {
    //@ assert origin() == origin();
  }
}
