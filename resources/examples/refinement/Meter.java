//@ refine "Meter.spec";

/** The code. Its contracts are in Meter.spec and Meter.refines-jml. */
public class Meter {
    public static final int MAX = 9999;

    private /*@ spec_public @*/ int reading;

    public /*@ pure @*/ Meter() {
        reading = 0;
    }

    public /*@ pure @*/ int read() {
        return reading;
    }

    public void advance(int step) {
        if (step > MAX - reading) {
            reading = MAX;
        } else {
            reading += step;
        }
    }
}
