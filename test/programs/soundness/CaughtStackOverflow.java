// A handler for StackOverflowError can be reached.
class CaughtStackOverflow {
  static void f() { f(); }
  public static void main(String[] a) { try { f(); } catch (StackOverflowError e) { assert false; } } // expect: Assert
}
