// A ghost field lets a contract speak of the object under construction.
class GhostFieldLeak {
  static final class Node {
    int depth;
    //@ invariant depth > 0;
    //@ static ghost Node latest;

    //@ requires latest != null; assignable \nothing; ensures latest.depth > 0;
    static void note() {
    }

    Node(boolean traced) {
      if (traced) {
        //@ set latest = this;
        note(); // expect: Invariant
        int share = 100 / depth;
      }
      depth = 1;
    }
  }
}
