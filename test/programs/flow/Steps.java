// Loops that are nested, reached by one run only, or without any clause.
class Steps {
    int shown;

    //@ requires 0 <= n && n <= 100;
    //@ determines \result \by n;
    static int nested(int n, int secret) {
        int mix = 0;
        for (int i = 0; i < n; i++)
            for (int j = 0; j < i; j++) mix = mix ^ j;
        return mix;
    }

    //@ requires 0 <= n && n <= 100;
    //@ determines \result \by n; // expect: Flow
    static int innerGuard(int n, int secret) {
        int mix = 0;
        //@ loop_invariant 0 <= i;
        for (int i = 0; i < n; i++)
            //@ loop_invariant 0 <= j;
            for (int j = 0; j < secret; j++) mix = j;
        return mix;
    }

    //@ determines \result \by n; // expect: Flow
    static int reachedByOne(int n, boolean secret) {
        int i = 0;
        if (secret)
            //@ determines i, n \by \itself;
            while (i < n) i++;
        return i;
    }

    // Unrolling finds no fault, and proves nothing.
    //@ determines \result \by n;
    static int late(int n, int secret) { // verdict: bounded
        int open = 0;
        for (int i = 0; i < n; i++) if (i == 500) open = secret;
        return open;
    }

    //@ determines \result \by n; // allow: Flow
    static int returnsEarly(int n, int secret) {
        //@ determines i, n \by \itself; // expect: Flow
        for (int i = 0; i < n; i++) if (i == secret) return i;
        return -1;
    }

    //@ determines shown \by shown, n;
    void field(int n) {
        for (int i = 0; i < n; i++) shown = shown / 2;
    }

    // The loop's clause serves the second of these, and the first does without it.
    //@ determines shown \by \itself;
    //@ determines \result \by n;
    int twoObservers(int n) {
        int i = 0;
        //@ determines i, n \by \itself;
        while (i < n) i++;
        return i;
    }

    static void alone(int n) { // assumes: determines clause is not checked
        //@ determines i \by \itself; // caution: not proved
        for (int i = 0; i < n; i++) { }
    }
}
