// A constraint may read what the library or an array holds, and an initially clause may meet a lambda.
import java.util.ArrayList;

class ConstraintsThroughParts {
  static final class Log extends ArrayList<String> {
    //@ constraint size() >= \old(size());
  }

  static void clears(/*@ non_null @*/ Log log) {
    log.clear();
  } // expect: Constraint

  static final class Meter {
    final int[] readings = {5};
    //@ constraint readings[0] >= \old(readings[0]);
  }

  static void rewinds(/*@ non_null @*/ Meter meter) { // assumes: Writes from outside Meter
    meter.readings[0] = 0;
  }

  static int made;

  static class Wheel {
    int turns;

    void reset() {
      turns = 0;
    } // expect: Constraint
  }

  static final class Dial extends Wheel {
    //@ constraint turns >= \old(turns) for reset();
    //@ constraint made >= \old(made);
  }

  static void forgets() { // assumes: Writes from outside Dial
    made = 0;
  }

  interface Task {
    //@ ghost instance int runs;
    //@ initially runs == 1;
    void run();
  }

  static Task task() { // assumes: The initially clauses of Task are not checked
    return () -> {};
  }
}
