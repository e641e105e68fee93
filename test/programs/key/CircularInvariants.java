// options: --profile key
// Each invariant says that it is false, by way of something else. To unfold one would prove anything.
public class CircularInvariants {
    static final class ByMethod {
        //@ helper model boolean isBroken() { return !this.\inv; }
        //@ invariant isBroken();

        //@ helper
        ByMethod() {}
    }

    static final class ByField {
        //@ model boolean isBroken;
        //@ represents isBroken = !this.\inv;
        //@ invariant isBroken;

        //@ helper
        ByField() {}
    }

    static void method(/*@ nullable @*/ ByMethod it) {
        //@ assert it == null || it.\inv || !it.\inv;
        //@ assert it == null; // expect: Assert
    }

    static void field(/*@ nullable @*/ ByField it) {
        //@ assert it == null || it.\inv || !it.\inv;
        //@ assert it == null; // expect: Assert
    }
}
