// A for-each loop runs the lambda that stands for its Iterable, and that relies on the invariant.
class IterableLambda {
  int step = 1;
  //@ invariant step > 0;

  /*@ non_null @*/ Iterable<String> rows() {
    return () -> new java.util.ArrayList<String>(8 / step).iterator();
  }

  void broken(/*@ non_null @*/ Iterable<String> rows) {
    step = 0;
    rows.iterator(); // expect: Invariant
    step = 1;
  }

  void kept(/*@ non_null @*/ Iterable<String> rows) {
    step = 2;
    rows.iterator();
  }
}
