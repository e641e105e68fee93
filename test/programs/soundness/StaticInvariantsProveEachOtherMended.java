// The corrected twin of StaticInvariantsProveEachOther.java.
class StaticInvariantsProveEachOtherMended {
  static class C { static int x = 1; /*@ static invariant x > 0; @*/ }
  static class A { /*@ static invariant C.x > 0; @*/ static int q() { return 10 / C.x; } }
  static class B { /*@ static invariant C.x > 0; @*/ }
  public static void main(String[] a) { A.q(); }
}
