// Anyone can see the low fields and results. They must tell nothing of the PIN, but for whether a guess was right.
public class Door {
    private /*@ spec_public high @*/ int pin;
    private /*@ spec_public low @*/ int failures;
    //@ public invariant 0 <= failures && failures <= 3;

    public Door(int pin) {
        this.pin = pin;
    }

    //@ determines \low \by \itself \declassifies guess == pin;
    public /*@ low @*/ boolean open(/*@ low @*/ int guess) {
        if (failures == 3) return false;
        failures = guess == pin ? 0 : failures + 1;
        return failures == 0;
    }

    public /*@ low @*/ int triesLeft() {
        return 3 - failures;
    }

    public void change(int newPin) {
        pin = newPin;
        failures = 0;
    }

    // This tells more than its clause allows: a few calls find the PIN.
    //@ determines \low \by \itself \declassifies guess == pin;
    public /*@ low @*/ int hint(/*@ low @*/ int guess) {
        if (guess == pin) return 0;
        if (guess < pin) return 1;
        return -1;
    }
}
