// options: --profile openjml
// Where runtime exceptions need no clause, a method passes on those that its callees signal.
class PassedOnExceptions {
    //@ signals (ArithmeticException) true;
    static int inverse(int n) { return 1 / n; }

    static int relay(int n) { return inverse(n); }

    static int identity(int n) { return n; }

    static void catches() {
        try {
            identity(0);
        } catch (RuntimeException e) {
            //@ unreachable;
        }
        try {
            relay(0);
        } catch (RuntimeException e) {
            //@ unreachable; // expect: Reachable
        }
    }
}
