// The corrected twin of SuchThatOnItself.java.
class SuchThatOnItselfMended {
  static final class Node {
    Node next;
    //@ model \bigint rank;
    //@ represents rank \such_that next == null ? rank == 0 : rank > 0;
  }

  static int close(/*@ non_null @*/ Node node, int n) {
    if (n == 0) node.next = node;
    //@ assert node.rank >= 0;
    return n;
  }
}
