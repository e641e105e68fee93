// The corrected twin of RecursiveRepresentation.java.
class RecursiveRepresentationMended {
  abstract static class Chain {
    //@ model \bigint total;
  }

  static final class End extends Chain {
    //@ represents total = 0;
  }

  static final class Link extends Chain {
    int amount; //@ in total;
    final /*@ non_null @*/ Chain rest = new End();
    //@ represents total = amount + rest.total;

    //@ assignable \nothing; ensures total == \old(total);
    void set(int n) {
    }
  }
}
