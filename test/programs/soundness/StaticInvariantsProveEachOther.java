// Neither initializer may rely on the other class being initialized.
class StaticInvariantsProveEachOther {
  static class C { static int x; }
  static class A { /*@ static invariant C.x > 0; @*/ static int q() { return 10 / C.x; } } // expect: Invariant
  static class B { /*@ static invariant C.x > 0; @*/ } // expect: Invariant
  public static void main(String[] a) { A.q(); }
}
