// Two new objects may have different hashes.
class IdentityHash {
  static /*@ pure @*/ int id() { return new Object().hashCode(); }
  public static void main(String[] a) { assert id() == id(); } // assumes: identity hash of a new object
}
