// Ranges of floating-point results, and bit operations across a loop.
public class NumberRanges {
    //@ requires 0 <= part <= 1 && 10 <= whole <= 20;
    //@ ensures 1 <= \result <= 11;
    static double scaled(double part, double whole) { return part * whole / 2 + 1; } // verdict: verified

    //@ requires 0 <= part <= 4;
    //@ ensures \result < 9; // expect: Post
    static double doubled(double part) { return part * 2 + 1; }

    //@ requires n >= 0;
    //@ ensures \result * \result <= n;
    static int root(int n) { return (int) Math.sqrt(n); } // verdict: verified

    //@ requires n >= 0;
    //@ ensures \result * \result < n; // expect: Post
    static int strictRoot(int n) { return (int) Math.sqrt(n); }

    //@ requires n > 0 && (n & (n - 1)) == 0;
    static void halve(int n) { // verdict: verified
        //@ loop_invariant n > 0 && (n & (n - 1)) == 0;
        while (n > 1) n /= 2;
    }

    //@ requires n > 0 && (n & (n - 1)) == 0;
    static void lower(int n) {
        //@ loop_invariant n > 0 && (n & (n - 1)) == 0; // expect: LoopInv
        while (n > 1) n--;
    }
}
