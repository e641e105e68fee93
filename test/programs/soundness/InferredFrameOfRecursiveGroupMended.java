// The corrected twin of InferredFrameOfRecursiveGroup.java.
class InferredFrameOfRecursiveGroupMended {
  static final class Node {
    int value;
    Node next; //@ maps next.value \into value;

    //@ requires next != null; assignable value;
    void clear() {
      next.value = 0;
    }

    //@ requires next != null;
    void reset() {
      clear();
    }
  }

  static int share() {
    Node first = new Node(), second = new Node();
    first.next = second;
    first.reset();
    second.value = 1;
    return 100 / second.value;
  }
}
