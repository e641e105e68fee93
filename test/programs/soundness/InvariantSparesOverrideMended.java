// The corrected twin of InvariantSparesOverride.java.
class InvariantSparesOverrideMended {
  static final class Account {
    int parts = 1;
    boolean closed;
    final /*@ non_null @*/ String name = "main";
    //@ invariant parts > 0 && (closed ==> name.equals("old"));

    public /*@ pure @*/ boolean equals(Object other) {
      int share = 100 / parts;
      return other == this;
    }

    void rebuild(/*@ non_null @*/ Object key) {
      parts = 2;
      key.equals(this);
      parts = 1;
    }
  }
}
