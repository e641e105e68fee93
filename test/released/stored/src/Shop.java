class Shop {
    int stock;
    //@ invariant stock >= 0;

    //@ requires stock > 0;
    //@ assignable stock;
    //@ ensures stock == \old(stock) - 1;
    void sell() {
        stock--;
    }

    void giveAway() {
        stock--;
    }

    static int share(int total, int people) {
        return total / people;
    }

    //@ requires 0 <= a && a <= b && b < 1000;
    //@ ensures a <= \result && \result <= b;
    static int middle(int a, int b) {
        return (a + b) / 2;
    }
}
