// A new object has no earlier field value, so this postcondition must not make the caller's path impossible.
class OldOfNewObject {
  static final class Cell {
    int value;

    //@ ensures value == 0;
    /*@ pure @*/ Cell() {
    }
  }

  //@ assignable \nothing; ensures \fresh(\result);
  //@ ensures (\forall Cell c; c == \result; c.value != \old(c.value));
  static Cell make() {
    Cell cell = new Cell();
    cell.value = 1;
    return cell;
  }

  static int share(int n) {
    if (n == 0) make();
    return 100 / n; // expect: ZeroDiv
  }
}
