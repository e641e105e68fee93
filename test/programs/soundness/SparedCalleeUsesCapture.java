// The callee names no field of the invariant, yet relies on its part about the captured array.
class SparedCalleeUsesCapture {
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
        cell[0] = 0;
        rate(); // expect: Invariant
        cell[0] = 1;
      }
    }
    new Meter().reset();
  }
}
