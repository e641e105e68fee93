/** A car owns its parts, so its invariant can rest on them although their classes know nothing of cars. */
public class Car {
    private /*@ spec_public rep non_null @*/ Tank tank;
    private final /*@ spec_public rep non_null @*/ Odometer odometer = new Odometer();
    private /*@ spec_public @*/ int bought;

    // Each litre that was bought is still in the tank, or has become ten kilometres.
    //@ public invariant 10 * bought == 10 * tank.litres + odometer.kilometres && bought <= 100000;

    // The caller hands the tank over, and cannot change it afterwards.
    //@ requires fitted != null;
    //@ assignable \nothing;
    //@ ensures tank == fitted && bought == fitted.litres;
    public Car(/*@ captured @*/ Tank fitted) {
        tank = fitted;
        bought = fitted.level();
    }

    //@ requires 0 <= litres && tank.litres + litres <= Tank.CAPACITY && bought + litres <= 100000;
    //@ assignable bought, tank.litres;
    //@ ensures tank.litres == \old(tank.litres) + litres;
    public void refuel(int litres) {
        bought += litres;
        tank.add(litres);
    }

    // A frame that names a part covers all that the car owns.
    //@ requires tank.litres > 0;
    //@ assignable tank;
    //@ ensures odometer.kilometres == \old(odometer.kilometres) + 10;
    public void drive() {
        tank.add(-1);
        odometer.advance(10);
    }

    // Two cars never share a part, and a loose tank belongs to neither.
    //@ requires first != null && second != null && first != second && spare != null && first.tank.litres > 0;
    //@ ensures second.tank.litres == \old(second.tank.litres) && spare.litres == \old(spare.litres);
    public static void driveFirst(Car first, Car second, Tank spare) {
        first.drive();
    }
}
