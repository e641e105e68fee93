// The corrected twin of GhostStatementThrows.java.
class GhostStatementThrowsMended {
  static final class Node {
    int value;
    //@ ghost boolean seen;
  }

  static int read(/*@ non_null @*/ Node node) {
    try {
      //@ set node.seen = true;
    } catch (NullPointerException e) {
      return 0;
    }
    return node.value;
  }
}
