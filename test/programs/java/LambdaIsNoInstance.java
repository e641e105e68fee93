// The object of a lambda has the invariants of its interfaces, and of no class.
class LambdaIsNoInstance {
    int divisor = 1;
    //@ invariant divisor > 0;

    void restores() { // verdict: verified
        Runnable task = () -> {
            divisor = 0;
            divisor = 1;
        };
        task.run();
    }

    void spoils() {
        Runnable task = () -> divisor = 0; // expect: Invariant
        task.run();
    }
}
