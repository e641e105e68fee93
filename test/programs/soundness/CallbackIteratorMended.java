// The corrected twin of CallbackIterator.java.
class CallbackIteratorMended {
  static final class Words implements Iterable<String> {
    int columns = 1;
    //@ invariant columns > 0;

    public java.util.Iterator<String> iterator() {
      int width = 80 / columns;
      return new java.util.ArrayList<String>().iterator();
    }

    void reflow() {
      columns = 2;
      String.join(",", this);
      columns = 1;
    }
  }
}
