// Two reads of a volatile field may differ within one expression too.
class VolatileInOneExpression {
  volatile int level;
  volatile int[] items = {1};
  //@ invariant items != null && items.length > 0;

  //@ ensures \result;
  boolean same() {
    return level == level; // expect: Post
  }

  int last() {
    return items[items.length - 1]; // expect: IndexTooBig
  }
}
