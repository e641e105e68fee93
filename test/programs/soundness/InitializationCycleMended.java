// The corrected twin of InitializationCycle.java.
class InitializationCycleMended {
  static class A { static final /*@ non_null @*/ String NAME = String.valueOf(1); static final int[] T = B.make(); }
  static class B { static int[] make() { return new int[A.NAME.length()]; } }
  public static void main(String[] a) { int[] t = A.T; }
}
