// The corrected twin of CaughtStackOverflow.java.
class CaughtStackOverflowMended {
  static void f() { f(); }
  public static void main(String[] a) { try { f(); } catch (StackOverflowError e) { assert e != null; } }
}
