// options: --profile key
// A model method is pure and means its body.
public class ModelMethods {
    static class Cell {
        int value;

        //@ model \locset footprint() { return \singleton(value); }
        //@ model boolean accepts(int n) { if (n < 0) return false; return true; }
        //@ model two_state boolean grew() { return value > \old(value); }

        //@ requires accepts(n);
        //@ assignable footprint();
        //@ ensures value >= 0; // expect: Post
        void store(int n) { value = n; }

        //@ ensures grew();
        void raise() { value++; } // verdict: verified // assumes: override the model method

        //@ ensures grew(); // expect: Post
        void keep() {}
    }

    static final class Lenient extends Cell {
        //@ model boolean accepts(int n) { return true; }
    }

    static void fill(Cell any, Lenient lenient) {
        lenient.store(-1);
        any.store(-1); // expect: Pre
    }

    /*@ model_behavior
      @   requires 0 <= n <= a.length;
      @   measured_by n;
      @ static model \bigint zeros(int[] a, \bigint n) { return n == 0 ? 0 : zeros(a, n - 1) + (a[n - 1] == 0 ? 1 : 0); }
      @*/

    //@ ensures \result == zeros(a, a.length);
    static int count(int[] a) { // verdict: verified
        int found = 0;
        //@ loop_invariant 0 <= i <= a.length && found == zeros(a, i);
        for (int i = 0; i < a.length; i++) if (a[i] == 0) found++;
        return found;
    }

    //@ static model \bigint endless(\bigint n) { return endless(n) + 1; } // expect: Termination // allow: Post

    //@ ensures endless(0) == 7; // expect: Post
    static void believe() {}

    //@ requires 0 <= m && 0 <= n;
    //@ ensures \result >= 0;
    //@ measured_by m, n;
    static int ackermann(int m, int n) { // verdict: verified
        return m == 0 ? n + 1 : n == 0 ? ackermann(m - 1, 1) : ackermann(m - 1, ackermann(m, n - 1));
    }

    //@ measured_by m, n;
    static void down(int m, int n) { down(m, n - 1); } // expect: Termination

    static void grid(int rows) { // verdict: verified
        int left = 0;
        //@ decreases rows, left;
        while (rows > 0) {
            if (left > 0) left--;
            else { rows--; left = 9; }
        }
    }

    static void refill(int rows) {
        int left = 0;
        //@ decreases left, rows; // expect: Decreases
        while (rows > 0) { rows--; left = 9; }
    }
}
