// options: --profile escjava2
public class EscJava2 {
    static class helper {}
    //@ ghost field helper model;

    //@ requires_redundantly n > 0;
    static int ordinary(int n) { return 1 / n; } // verdict: verified

    static int call() { return ordinary(0); } // expect: Pre

    static void ended() { // verdict: verified // assumes: nowarn
        //@ assert false; //@ nowarn;
    }

    static void ignored(int n) {
        //@ hence_by n > 0;
        //@ assert n > 0; // expect: Assert
    }

    static int guarded(boolean ready) {
        /*@ readable_if ready; */ int value = 1;
        if (ready) return value;
        return value; // expect: Unreadable
    }

    //@ requires \lockset[held];
    static void locks(Object held, Object other) {
        //@ assert held <= \max(\lockset);
        //@ assert other <= \max(\lockset); // expect: Assert
    }

    //@ requires \typeof(text) <: \type(String);
    static int typed(Object text) { return text.hashCode(); } // verdict: verified

    static void untyped(Object value) {
        //@ assert value == null ==> \typeof(value) != \type(String);
        //@ assert \typeof(value) <: \type(Object); // expect: Assert
    }
}
