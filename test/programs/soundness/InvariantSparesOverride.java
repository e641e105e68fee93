// The invariant calls String.equals. That does not excuse it at a call of Object.equals, which may run any override.
class InvariantSparesOverride {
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
      parts = 0;
      key.equals(this); // expect: Invariant
      parts = 1;
    }
  }
}
