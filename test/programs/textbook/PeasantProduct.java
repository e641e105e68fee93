class PeasantProduct {
    //@ requires 0 <= a && a <= 30000 && 0 <= b && b <= 30000;
    //@ ensures \result == a * b;
    static int multiply(int a, int b) {
        int x = a, y = b, sum = 0;
        //@ loop_invariant x >= 0 && y >= 0 && sum >= 0 && sum + x * y == a * b;
        //@ decreases y;
        while (y > 0) {
            if (y % 2 == 1) sum += x;
            x *= 2;
            y /= 2;
        }
        return sum;
    }

    //@ requires 0 <= a && a <= 30000 && 0 <= b && b <= 30000;
    //@ ensures \result == a * b;
    static int multiplyBroken(int a, int b) {
        int x = a, y = b, sum = 0;
        //@ loop_invariant x >= 0 && y >= 0 && sum >= 0 && sum + x * y == a * b; // expect: LoopInv
        //@ decreases y;
        while (y > 0) {
            if (y % 2 == 0) sum += x;
            x *= 2;
            y /= 2;
        }
        return sum;
    }
}
