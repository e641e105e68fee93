// What is known of a later use of a value must not hide that the value overflowed.
class LaterUses {
    //@ requires j >= 0 && k >= 0;
    //@ ensures \result >= 0;
    static int or(int j, int k) { return (j + k) | 3; } // expect: Overflow

    //@ requires 0 <= j && j < 1000 && 0 <= k && k < 1000;
    //@ ensures \result >= j;
    static int orInRange(int j, int k) { return (j + k) | 3; }

    //@ requires j >= 0 && k >= 0 && m >= 0;
    //@ ensures \result >= 0;
    static int and(int j, int k, int m) { return (j + k) & m; } // expect: Overflow

    //@ requires j >= 0 && k >= 0;
    //@ ensures \result >= 0;
    static int shifted(int j, int k, int n) { return (j + k) >> n; } // expect: Overflow

    //@ requires j >= 0 && k >= 0;
    //@ ensures \result.intValue() >= j;
    static Integer boxed(int j, int k) { return j + k; } // expect: Overflow

    //@ requires j >= 0 && k >= 0;
    //@ ensures \result.length >= j;
    static int[] sized(int j, int k) { return new int[j + k]; } // expect: Overflow

    //@ requires j >= 0 && k >= 0;
    //@ ensures \result[0] >= j;
    static int[] stored(int j, int k) { return new int[] { j + k }; } // expect: Overflow

    //@ requires j >= 0 && k >= 0;
    //@ ensures \result >= j;
    static int passed(int j, int k) { return Math.max(j + k, 0); } // expect: Overflow

    //@ requires j >= 0 && k >= 0;
    //@ ensures \result.length() > 0;
    static String printed(int j, int k) { return "" + (j + k); } // expect: Overflow

    static void inLoop() {
        int j = Integer.MAX_VALUE, k = 0;
        //@ loop_invariant true;
        do {
            j += k; // expect: Overflow
            j |= 3;
        } while (++k < 2);
        //@ assert j != Integer.MIN_VALUE + 3;
    }
}
