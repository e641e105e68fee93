// The corrected twin of ConcatenatedInterface.java.
class ConcatenatedInterfaceMended {
  interface Item {}

  static class Named implements Item {
    @Override
    public String toString() {
      return Table.title.trim();
    }
  }

  static String show(Item item) {
    return "" + item;
  }

  static class Table {
    static /*@ non_null @*/ String title = "a".trim();
    static String first = show(new Named());
  }
}
