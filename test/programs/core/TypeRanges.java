// The range of a type counts wherever it matters, also in a routine whose numbers are small.
class TypeRanges {
    //@ requires x > 3000000000L;
    static void beyondItsType(int x) { } // verdict: vacuous

    //@ requires x > 60000 && y == 60000 * x;
    static void beyondByAProduct(int x, int y) { } // verdict: vacuous

    //@ requires x > 30000 && y == 60000 * x;
    static void withinByAProduct(int x, int y) { } // verdict: verified

    /*@ requires a > 600000 && b == a + a + a + a + a + a + a + a && c == b + b + b + b + b + b + b + b
      @       && d == c + c + c + c + c + c + c + c && (flag ==> e == d + d + d + d + d + d + d + d);
      @ ensures !flag;
      @ ensures !flag || a < 0;
      @*/
    static void beyondBySums(int a, int b, int c, int d, int e, boolean flag) { } // verdict: verified
}
