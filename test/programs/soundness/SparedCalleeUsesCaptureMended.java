// The corrected twin of SparedCalleeUsesCapture.java.
class SparedCalleeUsesCaptureMended {
  static void run() {
    final int[] cell = {1};
    final class Meter {
      int uses = 1;
      //@ invariant uses > 0 && (cell.length > 0 ==> cell[0] > 0);

      Meter() {
        if (cell.length > 0) cell[0] = 1;
      }

      //@ assignable \nothing;
      private int rate() {
        return cell.length > 0 ? 60 / cell[0] : 0;
      }

      void reset() {
        if (cell.length == 0) return;
        cell[0] = 2;
        rate();
        cell[0] = 1;
      }
    }
    new Meter().reset();
  }
}
