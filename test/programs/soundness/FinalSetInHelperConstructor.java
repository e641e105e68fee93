// A pure method gives another value once an inlined constructor has set the final field that it reads.
class FinalSetInHelperConstructor {
  static final class Sheet {
    final int rows;
    int rowsAtFirst;

    //@ accessible \nothing;
    /*@ pure helper @*/ int rows() {
      return rows;
    }

    private /*@ helper @*/ Sheet() {
      rowsAtFirst = rows();
      rows = 3;
    }
  }

  static void compare() {
    Sheet sheet = new Sheet();
    assert sheet.rowsAtFirst == sheet.rows(); // expect: Assert
  }
}
