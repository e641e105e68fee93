// A conditional between null and a number has the type of the box, and is unboxed as a whole.
class ConditionalWithNull {
    //@ requires !missing;
    static int value(boolean missing) { // verdict: verified
        int result = missing ? null : 0;
        return result;
    }

    static long missingValue(boolean missing) {
        return missing ? null : 0; // expect: Null
    }

    static Integer boxed(boolean missing) { // verdict: verified
        return missing ? null : 0;
    }

    static Integer nested(boolean first, boolean missing) {
        return first ? 1 : missing ? null : 2; // expect: Null
    }

    static boolean truth(boolean known) {
        return known ? true : null; // expect: Null
    }
}
