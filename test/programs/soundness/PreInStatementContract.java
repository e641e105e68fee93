// \pre names the state on entry to the method, also in the contract of a statement.
class PreInStatementContract {
  static int level;

  //@ requires level == 0;
  static void raise() {
    level = 1;
    //@ refining ensures level == \pre(level); // expect: Post
    {
    }
  }
}
