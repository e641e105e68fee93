// Observers agree only where the invariants hold, and only as far as the body shows.
class EquivalentTraps {
    int hour, cachedHour;
    boolean isCached;
    //@ invariant isCached ==> cachedHour == hour;

    //@ normal_behavior accessible hour; equivalent_results \same;
    /*@ pure @*/ int now() { return isCached ? cachedHour : hour; }

    void staleCache() {
        int before = now();
        isCached = true;
        cachedHour = 99;
        //@ assert now() == before; // expect: Assert
        isCached = false;
    }

    void dropCache() {
        int before = now();
        isCached = false;
        //@ assert now() == before;
    }

    // To another read frame, it reads everything.
    //@ accessible hour; // expect: Accessible
    /*@ pure @*/ int again() { return now(); }

    //@ normal_behavior accessible hour; equivalent_results \same;
    /*@ pure @*/ int throughQuery() { return now() / 2; }

    //@ normal_behavior equivalent_results \same; // expect: Equivalent
    static /*@ pure @*/ String name(int n) { return Integer.toString(n); }

    //@ requires text != null;
    //@ equivalent_results \same;
    static /*@ pure @*/ int hash(String text) { return text.hashCode(); }

    //@ requires item != null;
    //@ equivalent_results \same;
    static /*@ pure @*/ int identity(Object item) { return System.identityHashCode(item); }

    //@ equivalent_results \same; // expect: Equivalent
    static /*@ pure @*/ int newIdentity() { return System.identityHashCode(new Object()); }

    //@ requires cells != null;
    //@ accessible cells[*];
    //@ equivalent_results \same;
    static /*@ pure @*/ int mix(int[] cells) {
        int all = 0;
        for (int i = 0; i < cells.length; i++) all ^= cells[i];
        return all;
    }

    //@ requires cells != null && cells.length > 1;
    //@ accessible cells[0];
    //@ equivalent_results \same; // expect: Equivalent
    static /*@ pure @*/ int second(int[] cells) { return cells[1]; }

    // Two calls agree only within one case.
    //@ requires isCached; accessible \nothing; equivalent_results \same;
    //@ also requires !isCached; accessible \nothing; equivalent_results \same;
    /*@ pure @*/ boolean cached() { return isCached; }

    void acrossCases() {
        boolean before = cached();
        isCached = false;
        //@ assert cached() == before; // expect: Assert
    }

    static class Later extends EquivalentTraps {
        int offset;
        /*@ pure @*/ int now() { return offset; } // expect: Equivalent
    }
}
