// This override may be called as a helper, so it may not rely on the invariant.
class HelperAndInterface {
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
      int average = 100 / rows; // expect: ZeroDiv
    }
  }
}
