// An object that was let out stays in reach when its constructor throws.
class ConstructorThrowsAfterPublishing {
  static final class C { static C last; int n; //@ invariant n > 0;
    //@ signals_only IllegalArgumentException;
    C(int k) { last = this; if (k <= 0) throw new IllegalArgumentException(); n = k; } // expect: Invariant
    int q() { return 10 / n; } }
  public static void main(String[] a) { try { new C(0); } catch (IllegalArgumentException e) { } if (C.last != null) C.last.q(); }
}
