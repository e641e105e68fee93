public class Odometer {
    private /*@ spec_public @*/ int kilometres;
    //@ public invariant kilometres >= 0;

    //@ ensures kilometres == 0;
    public /*@ pure @*/ Odometer() {
    }

    //@ requires distance >= 0 && kilometres + distance <= Integer.MAX_VALUE;
    //@ assignable kilometres;
    //@ ensures kilometres == \old(kilometres) + distance;
    public void advance(int distance) {
        kilometres += distance;
    }
}
