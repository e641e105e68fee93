/** A client, which is proved against the merged specification of Meter. */
public class Trip {
    //@ ensures \result == 42;
    public static int there() {
        Meter meter = new Meter();
        meter.advance(40);
        meter.advance(2);
        return meter.read();
    }

    //@ ensures \result == Meter.MAX;
    public static int around() {
        Meter meter = new Meter();
        meter.advance(40_000);
        return meter.read();
    }
}
