// The corrected twin of PreInStatementContract.java.
class PreInStatementContractMended {
  static int level;

  //@ requires level == 0;
  static void raise() {
    level = 1;
    //@ refining ensures level == \pre(level) + 1;
    {
    }
  }
}
