// The corrected twin of FinalSetInHelperConstructor.java.
class FinalSetInHelperConstructorMended {
  static final class Sheet {
    final int rows;
    int rowsAtFirst;

    //@ accessible \nothing;
    /*@ pure helper @*/ int rows() {
      return rows;
    }

    private /*@ helper @*/ Sheet() {
      rows = 3;
      rowsAtFirst = rows();
    }
  }

  static void compare() {
    Sheet sheet = new Sheet();
    assert sheet.rowsAtFirst == sheet.rows();
  }
}
