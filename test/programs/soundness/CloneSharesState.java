// A clone has the fields of its original, and no constructor proves its invariants.
class CloneSharesState {
  static final class N implements Cloneable { N self = this; //@ invariant self == this;
    N copy() throws CloneNotSupportedException { return (N) super.clone(); } // expect: Invariant
    void use() { assert self == this; } }
  public static void main(String[] a) throws CloneNotSupportedException { N c = new N().copy(); if (c != null) c.use(); }
}
