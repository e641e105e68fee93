// A handler for a kind of error may get any error of that kind.
class EachCaughtError {
  //@ ensures \result;
  static boolean reserves() {
    try {
      long[] all = new long[Integer.MAX_VALUE];
      return true;
    } catch (StackOverflowError deep) {
      return true;
    } catch (Error other) {
      return false; // expect: Post
    }
  }
}
