class Euclid {
    /*@ requires a >= 0 && b >= 0;
      @ ensures \result == (b == 0 ? a : gcd(b, a % b));
      @ measured_by b;
      @ static pure model int gcd(int a, int b) { return b == 0 ? a : gcd(b, a % b); }
      @*/

    //@ requires a >= 0 && b >= 0;
    //@ ensures \result == gcd(a, b);
    static int euclid(int a, int b) {
        int x = a, y = b;
        //@ loop_invariant x >= 0 && y >= 0 && gcd(x, y) == gcd(a, b);
        //@ decreases y;
        while (y != 0) {
            int r = x % y;
            x = y;
            y = r;
        }
        return x;
    }

    //@ requires a >= 0 && b >= 0;
    //@ ensures \result == gcd(a, b); // expect: Post
    static int euclidBroken(int a, int b) {
        int x = a, y = b;
        //@ loop_invariant x >= 0 && y >= 0 && gcd(x, y) == gcd(a, b);
        //@ decreases y;
        while (y != 0) {
            int r = x % y;
            x = y;
            y = r;
        }
        return y;
    }
}
