// The corrected twin of VolatileInOneExpression.java.
class VolatileInOneExpressionMended {
  volatile int level;
  volatile int[] items = {1};
  //@ invariant items != null && items.length > 0;

  //@ ensures \result;
  boolean same() {
    int seen = level;
    return seen == seen;
  }

  int last() {
    int[] seen = items;
    return seen[seen.length - 1];
  }
}
