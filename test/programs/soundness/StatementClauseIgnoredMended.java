// The corrected twin of StatementClauseIgnored.java.
class StatementClauseIgnoredMended {
  static int calls;

  static void log() {
    calls = 1;
  }

  static void quiet() {
    //@ refining normal_behavior callable log();
    {
      log();
    }
  }
}
