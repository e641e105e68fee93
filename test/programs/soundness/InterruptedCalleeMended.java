// The corrected twin of InterruptedCallee.java.
class InterruptedCalleeMended {
  static Object last;
  static int share;

  static /*@ pure @*/ void descend() {
    descend();
  }

  static final class Late {
    int size;

    Late() {
      descend();
      size = 1;
    }
  }

  static void cleansUp() {
    int parts = 0;
    try {
      descend();
      parts = 1;
    } finally {
      share = 1 / parts;
    }
  }

  static void makes() {
    try {
      descend();
    } catch (StackOverflowError deep) {
      last = null;
    }
  }

  static void calls() {
    try {
      descend();
    } catch (StackOverflowError deep) {
      share = 0;
    }
  }

  //@ ensures \result == 1;
  static int discards() {
    int done = 0;
    try {
      descend();
      done = 1;
    } finally {
      share = 0;
    }
    return done;
  }
}
