public class Tank {
    public static final int CAPACITY = 60;

    private /*@ spec_public @*/ int litres;
    //@ public invariant 0 <= litres && litres <= CAPACITY;

    //@ ensures \result == litres;
    public /*@ pure @*/ int level() {
        return litres;
    }

    // This could break a car's invariant, but only that car can call it on its own tank.
    //@ requires 0 <= litres + change && litres + change <= CAPACITY;
    //@ assignable litres;
    //@ ensures litres == \old(litres) + change;
    public void add(int change) {
        litres += change;
    }
}
