// An inferred precondition holds at every call. Each helper that expects a warning has one caller that is easy to miss.
import java.util.function.IntUnaryOperator;

class Callers {
    private static int good(int n) { return 100 / n; } // verdict: verified
    static int useGood(int n) { return n > 0 ? good(n) : good(1); }

    private static int uncalled(int[] a) { return a.length; } // expect: Null

    private static int onlyItself(int[] a, int n) { return n > 0 ? onlyItself(a, 0) : a.length; } // expect: Null

    private static int deadCall(int n) { return 100 / n; } // expect: ZeroDiv
    static int useDead(int n) { return n < 0 && n > 0 ? deadCall(1) : 0; }

    private static int referred(int n) { return 100 / n; } // expect: ZeroDiv
    static IntUnaryOperator useReferred() { referred(1); return Callers::referred; }

    private static int inLambda(int n) { return 100 / n; } // expect: ZeroDiv
    static IntUnaryOperator useInLambda() { inLambda(1); return n -> inLambda(n); }

    private static int inInitializer(int n) { return 100 / n; } // expect: ZeroDiv
    int field = inInitializer(0);
    static int useInInitializer() { return inInitializer(1); }

    private static int inStatic(int n) { return 100 / n; } // expect: ZeroDiv
    static class Holder { static int value = inStatic(0); }
    static int useInStatic() { return inStatic(1); }

    private static int inAnonymous(int n) { return 100 / n; } // expect: ZeroDiv
    static Object useInAnonymous() { inAnonymous(1); return new Object() { int value = inAnonymous(0); }; }

    private static int inHandler(int n) { return 100 / n; } // expect: ZeroDiv
    static int useInHandler(int[] a) { try { return inHandler(1 + a.length % 2); } catch (NullPointerException e) { return inHandler(0); } }

    // The loop gets there only after more rounds than are unrolled.
    private static int late(int n) { return 100 / n; } // expect: ZeroDiv
    static void useLate() { for (int i = 50; i >= 0; i--) late(i); }

    private static int recursive(int n) { return n > 5 ? recursive(0) : 100 / n; } // expect: ZeroDiv
    static int useRecursive() { return recursive(9); }

    static int open(int n) { return 100 / n; } // expect: ZeroDiv
    static int useOpen() { return open(1); }

    private static int silenced(int n) { return 100 / n; } // assumes: n > 0
    static int useSilenced(int n) { /*@ assume n > 0; @*/ return silenced(n); }

    private static int afterFault(int n) { return 100 / n; } // assumes: What was inferred from Callers.useAfterFault
    static int useAfterFault(int n) { return n < 0 ? 0 : afterFault(n + 1); } // expect: Overflow

    private static class Hidden {
        int closed(int n) { return 100 / n; } // verdict: verified
    }
    static int useClosed() { return new Hidden().closed(1); }

    private static class Base {
        public int applyAsInt(int n) { return 100 / n; } // expect: ZeroDiv
    }
    public static class Shown extends Base {}
    static int useBase() { return new Base().applyAsInt(1); }

    enum Unit {
        ONE(1), TWO(2);
        final int share;
        Unit(int parts) { share = 100 / parts; } // verdict: verified
    }

    enum WithBody {
        ONE(1), NONE(0) {};
        final int share;
        WithBody(int parts) { share = 100 / parts; } // expect: ZeroDiv
    }
}
