// The first use of a class runs its initializer, which writes another class.
class InitializationSideEffect {
  static class Reg { static int n; }
  static class Plug { static { Reg.n = 0; } static /*@ pure @*/ void load() {} }
  public static void main(String[] a) { Reg.n = 1; Plug.load(); int q = 10 / Reg.n; } // assumes: The initializer of Plug writes Reg.n
}
