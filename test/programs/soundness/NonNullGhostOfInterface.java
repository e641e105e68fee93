// No constructor sets the interface's non_null ghost field, but every routine relies on it.
class NonNullGhostOfInterface {
  interface Tagged {
    //@ ghost instance non_null String tag;
  }

  static final class Box implements Tagged {
    Box() {
    } // expect: NonNullInit
  }

  static void show(/*@ non_null @*/ Box box) {
    //@ assert box.tag != null;
  }
}
