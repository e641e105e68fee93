/** Z3 leaves the postcondition open. The folder coq holds a proof of it: check with --proofs coq. */
public class Digits {
    /** A fifth power ends in the same digit as its base. */
    //@ requires 0 <= n && n <= 6000;
    //@ ensures \result % 10 == n % 10;
    public static /*@ pure @*/ long fifthPower(long n) {
        return n * n * n * n * n;
    }
}
