class Numbers {
    /*@ code_java_math @*/ static void wraps() {
        int max = Integer.MAX_VALUE;
        int min = max + 1;
        //@ assert min == Integer.MIN_VALUE;
        int same = min / -1;
        //@ assert same == min;
    }

    //@ ensures \result > x; // expect: Post
    /*@ code_java_math @*/ static int wrapsWrong(int x) { return x + 1; }

    //@ ensures \result == x + 1;
    /*@ code_java_math spec_java_math @*/ static int wrapsInBoth(int x) { return x + 1; }

    //@ ensures x + 1 > x; // expect: Undefined
    /*@ spec_safe_math @*/ static void safeSpecification(int x) { }

    //@ ensures \java_math(Integer.MAX_VALUE + x) < 0 <== x > 0;
    static void modeForOneExpression(int x) { }

    static int foldedOverflow() { return Integer.MAX_VALUE + 1; } // expect: Overflow

    //@ requires b == 127;
    static void compoundNarrows(byte b) {
        b += 1;
        //@ assert b == -128;
        b >>>= 1;
        //@ assert b == 64; // expect: Assert
    }

    //@ ensures \result == (a | b);
    static int identity(int a, int b) { return (a & b) | (a ^ b); }

    //@ ensures \result >= 0; // expect: Post
    static int shiftedLeft(int a, int n) { return (a & 0xff) << n; }

    //@ requires 0 < n && n < 32;
    //@ ensures \result >= 0;
    static int shiftedRight(int a, int n) { return a >>> n; }

    //@ requires 0 <= a && a <= 1000 && 0 <= b && b <= 1000;
    //@ ensures \result >= 0 && \result == b * a;
    static int product(int a, int b) { return a * b; }

    //@ requires 0 <= a && 0 <= b;
    static int productOverflows(int a, int b) { return a * b; } // expect: Overflow

    //@ requires b > 0;
    //@ ensures \result * b + a % b == a;
    static int divided(int a, int b) { return a / b; }

    //@ requires b > 0;
    //@ ensures \result >= 0; // expect: Post
    static int remainderKeepsItsSign(int a, int b) { return a % b; }

    //@ ensures \result <==> x == x;
    static boolean ordered(double x) { return x < 0 || x >= 0; }

    //@ requires x == 0.0;
    //@ ensures \result > 0; // expect: Post
    static double signedZero(double x) { return 1 / x; }

    //@ requires x != x;
    //@ ensures \result == 0;
    static long notANumber(float x) { return (long) x; }

    //@ ensures \result == n; // expect: Post
    static int throughFloat(int n) { return (int) (float) n; }

    //@ ensures \result == n;
    static int throughDouble(short n) { return (int) (double) n; }

    static void mathematical(long n) {
        //@ ghost \bigint big = (\bigint) n * n;
        //@ ghost \real half = (\real) 1 / 2;
        //@ assert big >= 0 && half + half == 1;
        //@ ghost int small = 0;
        //@ set small = (int) n;
        //@ assert small == n; // expect: Assert
    }
}
