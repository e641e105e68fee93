// The corrected twin of IdentityHash.java.
class IdentityHashMended {
  static /*@ pure @*/ int id() { return "id".length(); }
  public static void main(String[] a) { assert id() == id(); }
}
