// A set statement does not run, so it throws nothing for the catch clause to take.
class GhostStatementThrows {
  static final class Node {
    int value;
    //@ ghost boolean seen;
  }

  static int read(Node node) {
    try {
      //@ set node.seen = true; // expect: Null
    } catch (NullPointerException e) {
      return 0;
    }
    return node.value;
  }
}
