// Neither case of the statement's contract lets it write the second local.
class StatementFrameOfTwoCases {
  static void split(int k) {
    int x = 0, y = 0;
    //@ refining requires k > 0; assignable x; also requires k <= 0; assignable x;
    {
      y = 1; // expect: Modifies
    }
  }
}
