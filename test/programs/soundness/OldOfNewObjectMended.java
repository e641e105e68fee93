// The corrected twin of OldOfNewObject.java.
class OldOfNewObjectMended {
  static final class Cell {
    int value;

    //@ ensures value == 0;
    /*@ pure @*/ Cell() {
    }
  }

  //@ assignable \nothing; ensures \fresh(\result);
  //@ ensures (\forall Cell c; c == \result; c.value == 1);
  static Cell make() {
    Cell cell = new Cell();
    cell.value = 1;
    return cell;
  }

  static int share(int n) {
    if (n == 0) n = make().value;
    return 100 / n;
  }
}
