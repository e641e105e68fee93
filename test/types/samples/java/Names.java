import java.util.*;
import java.sql.*; // needs: jdk

class Names {
    int count;
    static class Base { private int secret; int shown; private void hidden() {} }
    class Inner {}

    void unknown() {
        int a = missing; // error: Cannot find a variable named missing
        absent(1); // error: Cannot find a method named absent
        Nowhere n = null; // error: Cannot find a class named Nowhere
        n.anything().more = n.other + 1;
        "text".size(); // error: String has no method named size
        int b = new int[0].size; // error: int[] has no field named size
        Date d; // error: ambiguous
        count.toString(); // error: A value of type int has no methods
    }

    static void contexts() {
        count = 1; // error: Cannot use the field count in a static context
        unknown(); // error: in a static context
        Object self = this; // error: Cannot use this in a static context
        new Inner(); // error: in a static context
        Names.unknown(); // error: is not static
    }

    void duplicates(int x) {
        int x; // error: already in scope
        for (int i = 0; i < 1; i++) {}
        for (int i = 0; i < 1; i++) {}
        Runnable r = () -> { int r; }; // error: already in scope
    }

    void jumps() {
        break; // error: must be inside a loop or a switch
    }

    void labels() {
        outer: { while (count > 0) continue outer; } // error: not the label of a loop
    }
}

class Generic<T> {
    static T shared; // error: Cannot use the type variable T in a static context
}

class Outsider {
    int peek(Names.Base base) {
        base.hidden(); // error: is private in Base
        return base.shown + base.secret; // error: The field secret is private in Base
    }

    Object copy(Object other) throws Exception {
        return other.clone(); // error: is protected in Object
    }
}
