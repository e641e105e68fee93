// What an error of the virtual machine does outside a handler is listed.
class InterruptedCallee {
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

  static void makes() { // assumes: to leave no new object unfinished
    try {
      last = new Late();
    } catch (StackOverflowError deep) {
      last = null;
    }
  }

  static void calls() { // assumes: to run no finally block
    try {
      cleansUp();
    } catch (StackOverflowError deep) {
      share = 0;
    }
  }

  //@ ensures \result == 1;
  static int discards() { // assumes: A finally block that jumps out
    int done = 0;
    try {
      descend();
      done = 1;
    } finally {
      return done;
    }
  }
}
