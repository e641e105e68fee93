// The statement makes a call that its contract forbids.
class StatementClauseIgnored {
  static int calls;

  static void log() {
    calls = 1;
  }

  static void quiet() {
    //@ refining normal_behavior callable \nothing;
    {
      log(); // expect: Callable
    }
  }
}
