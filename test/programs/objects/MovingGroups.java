// A group licenses the elements that it held on entry, and not those that it comes to hold.
final class MovingGroups {
    //@ model Object state;
    int at; //@ in state;
    final /*@ pivot non_null @*/ int[] cells = new int[2]; //@ maps cells[at] \into state;
    //@ invariant cells.length == 2 && 0 <= at && at < 2;

    //@ assignable state;
    void put() { // verdict: verified
        cells[at] = 7;
    }

    //@ assignable state;
    void putsHere() { // verdict: verified
        put();
    }

    //@ assignable state;
    void putsFurtherOn() {
        at = 1;
        put(); // expect: Modifies
    }
}
