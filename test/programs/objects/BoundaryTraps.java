// Ways into a module, and out of it, that do not show in the callee's name.
class BoundaryTraps implements Job {
    private static int divisor = 1;
    private static Entry last;
    //@ boundary \empty;
    //@ private static invariant divisor > 0 && (last == null || last.code == 0);

    //@ assignable \nothing;
    /*@ helper @*/ void hook() {
    }

    //@ assignable \nothing;
    private /*@ helper @*/ void ownHook() {
    }

    void runsOverride() {
        divisor = 0;
        hook(); // expect: Invariant
        divisor = 1;
    }

    void runsOwnHelper() { // verdict: verified
        divisor = 0;
        ownHook();
        divisor = 1;
    }

    public /*@ helper @*/ void start() {
        divisor = 0;
    }

    //@ requires entry != null && entry.code == 0;
    static void register(Entry entry) { // verdict: verified
        last = entry;
    }

    //@ assignable \nothing;
    static int share() { // verdict: verified
        return 10 / divisor;
    }
}

interface Job {
    /*@ helper @*/ void start();
}

final class Entry {
    final int code;

    Entry() {
        BoundaryTraps.register(this);
        code = 5; // expect: Boundary
    }

    Entry(int unused) { // verdict: verified
        code = 0;
        BoundaryTraps.register(this);
    }
}

class Outsider extends BoundaryTraps {
    /*@ helper @*/ void hook() {
        BoundaryTraps.share();
    }

    //@ requires job != null;
    static void startsHelper(Job job) {
        job.start(); // expect: Boundary
    }

    void goesOnAfterError() {
        try {
            runsOwnHelper(); // expect: Boundary
        } catch (StackOverflowError e) {
        }
    }

    void goesOnAfterException() { // verdict: verified
        try {
            runsOwnHelper();
        } catch (IllegalStateException e) {
        }
    }
}
