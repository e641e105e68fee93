/** An account that is never overdrawn. Amounts are in cents. */
public class Account {
    public static final int LIMIT = 1_000_000;

    private /*@ spec_public @*/ int balance;

    //@ public invariant 0 <= balance && balance <= LIMIT;

    //@ ensures balance == 0;
    public /*@ pure @*/ Account() {
        balance = 0;
    }

    //@ ensures \result == balance;
    public /*@ pure @*/ int getBalance() {
        return balance;
    }

    //@ requires 0 < amount && amount <= LIMIT - balance;
    //@ assignable balance;
    //@ ensures balance == \old(balance) + amount;
    public void deposit(int amount) {
        balance += amount;
    }

    //@ requires 0 < amount && amount <= balance;
    //@ assignable balance;
    //@ ensures balance == \old(balance) - amount;
    public void withdraw(int amount) {
        balance -= amount;
    }
}
