// In a node that is its own successor, no rank satisfies the representation.
class SuchThatOnItself {
  static final class Node {
    Node next;
    //@ model \bigint rank;
    //@ represents rank \such_that next == null || rank > next.rank;
  }

  static int close(/*@ non_null @*/ Node node, int n) {
    if (n == 0) node.next = node;
    //@ ghost \bigint seen = node.rank;
    return 100 / n; // expect: ZeroDiv
  }
}
