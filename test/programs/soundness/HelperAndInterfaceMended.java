// The corrected twin of HelperAndInterface.java.
class HelperAndInterfaceMended {
  static class Table {
    int rows = 1;
    //@ invariant rows > 0;

    //@ assignable \nothing;
    public /*@ helper @*/ void trace() {
    }

    void clear() {
      rows = 0;
      trace();
      rows = 1;
    }
  }

  interface Traceable {
    void trace();
  }

  static class Report extends Table implements Traceable {
    public void trace() {
      int average = rows > 0 ? 100 / rows : 0;
    }
  }
}
