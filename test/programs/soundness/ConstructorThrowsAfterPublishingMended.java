// The corrected twin of ConstructorThrowsAfterPublishing.java.
class ConstructorThrowsAfterPublishingMended {
  static final class C { static C last; int n; //@ invariant n > 0;
    //@ signals_only IllegalArgumentException;
    C(int k) { if (k <= 0) throw new IllegalArgumentException(); n = k; last = this; }
    int q() { return 10 / n; } }
  public static void main(String[] a) { try { new C(0); } catch (IllegalArgumentException e) { } if (C.last != null) C.last.q(); }
}
