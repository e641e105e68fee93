// The corrected twin of GhostFieldLeak.java.
class GhostFieldLeakMended {
  static final class Node {
    int depth;
    //@ invariant depth > 0;
    //@ static ghost Node latest;

    //@ requires latest != null; assignable \nothing; ensures latest.depth > 0;
    static void note() {
    }

    Node(boolean traced) {
      depth = 1;
      if (traced) {
        //@ set latest = this;
        note();
        int share = 100 / depth;
      }
      depth = 1;
    }
  }
}
