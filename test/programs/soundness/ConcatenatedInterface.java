// A concatenation calls toString on an operand whose interface does not declare it.
class ConcatenatedInterface {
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
    static String first = show(new Named()); // expect: NonNullInit
    static /*@ non_null @*/ String title = "a".trim();
  }
}
