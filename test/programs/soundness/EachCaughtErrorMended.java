// The corrected twin of EachCaughtError.java.
class EachCaughtErrorMended {
  //@ ensures \result;
  static boolean reserves() {
    try {
      long[] all = new long[Integer.MAX_VALUE];
      return true;
    } catch (StackOverflowError deep) {
      return true;
    } catch (Error other) {
      return true;
    }
  }
}
