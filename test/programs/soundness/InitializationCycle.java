// Another class reads a static field before the initializer has set it.
class InitializationCycle {
  static class A { static final int[] T = B.make(); static final /*@ non_null @*/ String NAME = String.valueOf(1); } // expect: NonNullInit
  static class B { static int[] make() { return new int[A.NAME.length()]; } }
  public static void main(String[] a) { int[] t = A.T; }
}
