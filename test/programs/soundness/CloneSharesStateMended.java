// The corrected twin of CloneSharesState.java.
class CloneSharesStateMended {
  static final class N implements Cloneable { N self = this; //@ invariant self == this;
    N copy() throws CloneNotSupportedException { N copy = (N) super.clone(); copy.self = copy; return copy; }
    void use() { assert self == this; } }
  public static void main(String[] a) throws CloneNotSupportedException { N c = new N().copy(); if (c != null) c.use(); }
}
