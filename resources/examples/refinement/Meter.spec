/** The first specification: a meter that counts up. */
public class Meter {
    public static final int MAX;

    private /*@ spec_public @*/ int reading;

    //@ public invariant 0 <= reading && reading <= MAX;

    //@ ensures reading == 0;
    public /*@ pure @*/ Meter();

    //@ ensures \result == reading;
    public /*@ pure @*/ int read();

    //@ requires 0 <= step && step <= MAX - reading;
    //@ assignable reading;
    //@ ensures reading == \old(reading) + step;
    public void advance(int step);
}
