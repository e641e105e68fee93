// The frame of clear reaches the next node's field, and so does that of its caller.
class InferredFrameOfRecursiveGroup {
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
    second.value = 1;
    first.reset();
    return 100 / second.value; // expect: ZeroDiv
  }
}
