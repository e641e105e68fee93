// String.join calls the iterator method of its argument.
class CallbackIterator {
  static final class Words implements Iterable<String> {
    int columns = 1;
    //@ invariant columns > 0;

    public java.util.Iterator<String> iterator() {
      int width = 80 / columns;
      return new java.util.ArrayList<String>().iterator();
    }

    void reflow() {
      columns = 0;
      String.join(",", this); // expect: Invariant
      columns = 1;
    }
  }
}
