// The corrected twin of ConstraintsThroughParts.java.
import java.util.ArrayList;

class ConstraintsThroughPartsMended {
  static final class Log extends ArrayList<String> {
    //@ constraint size() >= \old(size());
  }

  static void clears(/*@ non_null @*/ Log log) {
    int size = log.size();
  }

  static final class Meter {
    final int[] readings = {5};
    //@ constraint readings[0] >= \old(readings[0]);
  }

  static void rewinds(/*@ non_null @*/ Meter meter) {
    int seen = meter.readings[0];
  }

  static int made;

  static class Wheel {
    int turns;

    void reset() {
      turns = turns;
    }
  }

  static final class Dial extends Wheel {
    //@ constraint turns >= \old(turns) for reset();
    //@ constraint made >= \old(made);
  }

  static void forgets() {
    int seen = made;
  }

  interface Task {
    //@ ghost instance int runs;
    void run();
  }

  static Task task() {
    return () -> {};
  }
}
