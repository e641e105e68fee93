// Each call makes another object.
class StrictlyPureAllocates {
  static final class Point {
    /*@ pure @*/ Point() {
    }
  }

  static /*@ strictly_pure @*/ Point origin() {
    return new Point(); // expect: Post
  }

  static void compare() {
    //@ assert origin() == origin();
  }
}
