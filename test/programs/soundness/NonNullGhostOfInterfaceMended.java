// The corrected twin of NonNullGhostOfInterface.java.
class NonNullGhostOfInterfaceMended {
  interface Tagged {
    //@ ghost instance non_null String tag;
  }

  static final class Box implements Tagged {
    Box() {
      //@ set tag = "box";
    }
  }

  static void show(/*@ non_null @*/ Box box) {
    //@ assert box.tag != null;
  }
}
