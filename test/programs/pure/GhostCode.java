// The program does not run its annotations, so they must not cut off a path or stand for one of its objects.
class GhostCode {
    //@ requires n >= 0;
    //@ model static pure void descends(int n) { if (n > 0) descends(n - 1); }

    //@ requires n >= 0;
    //@ ensures n < 5;
    //@ model static pure void circles(int n) { if (n >= 5) circles(n); } // expect: Termination

    //@ ensures b;
    //@ model static pure void spins(boolean b) { while (!b) { } }

    static void lemmas(boolean b) {
        //@ use descends(3);
        //@ use spins(b); // expect: Termination
    }

    //@ ensures \result != null;
    static /*@ pure @*/ Object make() { return new Object(); }

    static void keepsOne() {
        //@ ghost Object kept = make();
        //@ assert kept != null;
        Object first = make(), second = make();
        //@ assert first == second; // expect: Assert
    }

    static void casts(int n) {
        //@ assert (\let int next = n + 1; next > n);
        //@ assert (\let int next = n + 1; (int) next > n); // expect: Assert
    }

    //@ requires n == 1000;
    static void narrowIndex(int n) {
        //@ assert (\num_of byte b; 127 <= b && b < 1000; true) == 1;
        //@ assert (\num_of byte b; 999 <= b && b < n; true) == 1; // expect: Assert
    }
}

class GhostState {
    static class Endless {
        //@ ensures false;
        /*@ pure @*/ Endless() { while (true) { } }
    }

    static void imagines(boolean does) { // assumes: Endless in an annotation is taken to return
        if (does) {
            //@ assert new Endless() != null;
        }
    }

    static /*@ pure @*/ long now() { return System.nanoTime(); }

    static boolean isInstant() { return now() == now(); } // assumes: System.nanoTime is not pure

    //@ ensures \result ==> \lockset[this];
    //@ ensures !\result ==> !\lockset[this];
    /*@ pure @*/ native boolean isLocked();

    //@ requires !\lockset[this];
    synchronized void alreadyLocked() {
        //@ assert isLocked();
        //@ assert \old(isLocked()); // expect: Assert
    }

    static void writesArray() { // assumes: never to read counts
        //@ ghost int[] counts = new int[1];
        //@ set counts[0] = 1;
    }

    //@ ensures (\exists GhostState made; \fresh(made));
    static /*@ pure @*/ void makesOne() { new GhostState(); }

    static void afterAllocation(boolean calls) {
        if (calls) makesOne();
        //@ assert !calls; // expect: Assert
    }
}
