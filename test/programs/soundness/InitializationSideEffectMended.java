// The corrected twin of InitializationSideEffect.java.
class InitializationSideEffectMended {
  static class Reg { static int n; }
  static class Plug { static int loads = 1; static /*@ pure @*/ void load() {} }
  public static void main(String[] a) { Reg.n = 1; Plug.load(); int q = 10 / Reg.n; }
}
