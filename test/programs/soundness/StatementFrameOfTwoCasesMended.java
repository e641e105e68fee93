// The corrected twin of StatementFrameOfTwoCases.java.
class StatementFrameOfTwoCasesMended {
  static void split(int k) {
    int x = 0, y = 0;
    //@ refining requires k > 0; assignable x; also requires k <= 0; assignable x;
    {
      x = 1;
    }
  }
}
