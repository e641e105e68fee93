// A real number can be halved for ever.
class MeasuresAreIntegers {
    //@ requires r > 0; measured_by r; ensures n != 0; // error: must be an integer
    /*@ model static pure void lemma(int n, \real r) { // verdict: error
          if (n == 0) lemma(n, r / 2);
        } @*/

    static void halves(double x) { // verdict: error
        //@ decreases x; // error: must be an integer
        while (x > 0) x /= 2;
    }

    //@ requires k >= 0; measured_by k;
    /*@ model static pure void counts(\bigint k) { // verdict: verified
          if (k > 0) counts(k - 1);
        } @*/

    static void steps(char c) { // verdict: verified
        //@ loop_invariant true; decreases c;
        while (c > 0) c--;
    }
}
