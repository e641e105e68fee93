import java.math.BigInteger;
import java.util.Random;

class Numbers {
    //@ requires n > 0;
    //@ ensures 0 <= \result && \result < n;
    static int bucket(int hash, int n) {
        return Math.floorMod(hash, n);
    }

    //@ requires n > 0;
    //@ ensures 0 <= \result && \result < n; // expect: Post
    static int wrongBucket(int hash, int n) {
        return Math.abs(hash) % n;
    }

    //@ ensures \result == a + b;
    //@ signals_only ArithmeticException;
    static int sum(int a, int b) {
        return Math.addExact(a, b);
    }

    static int undeclaredSum(int a, int b) {
        return Math.addExact(a, b); // expect: Pre
    }

    //@ requires x != 0 && y != 0;
    static void models(long x, long y) {
        //@ ghost \bigint wide = x;
        //@ assert Math.abs(wide) > 0 && Math.gcd(x, y) > 0;
    }

    static void roots(double x) {
        if (x >= 0) {
            //@ assert Math.sqrt(x) >= 0;
        }
        //@ assert Math.sqrt(x) >= 0; // expect: Assert
    }

    static void boxes() {
        Integer a = 1000, b = Integer.valueOf(1000);
        //@ assert a.equals(b) && a.compareTo(b) == 0 && Boolean.TRUE.booleanValue();
        //@ assert a.equals(1000L); // expect: Assert
    }

    static void characters(char c) {
        if ('0' <= c && c <= '9') {
            //@ assert Character.isDigit(c);
        }
        //@ assert Character.isDigit(c) ==> c <= '9'; // expect: Assert
    }

    //@ requires n != null;
    //@ ensures \result.value == 2 * n.value + 1;
    static BigInteger odd(BigInteger n) {
        return n.add(n).add(BigInteger.ONE);
    }

    //@ requires n != null;
    static BigInteger inverse(BigInteger n) {
        return BigInteger.ONE.divide(n); // expect: Pre
    }

    static void dice() {
        Random random = new Random();
        int a = random.nextInt(6), b = random.nextInt(6);
        //@ assert 0 <= a && a < 6;
        //@ assert a == b; // expect: Assert
    }

    static void clocks() {
        long a = System.nanoTime(), b = System.nanoTime();
        //@ assert a == b; // expect: Assert
    }

    static int exits(int n) {
        if (n == 0) System.exit(1);
        return 100 / n;
    }

    static void waves(double x) {
        //@ ghost \real exact = 1;
        //@ assert Math.sin(exact) >= -1 && Math.cos(exact) <= 1;
        //@ assert Math.sin(x) >= -1; // expect: Assert
    }
}
