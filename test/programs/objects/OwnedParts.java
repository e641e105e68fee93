// An invariant may rest on an owned part, which only its owner can change.
class OwnedParts {
    int spent;
    /*@ rep non_null @*/ Wallet wallet = new Wallet();
    //@ invariant 0 <= spent && spent <= wallet.coins;

    //@ assignable \nothing;
    //@ ensures \owner(wallet) == this && spent == 0;
    OwnedParts() { // verdict: verified
    }

    //@ requires given != null && given.coins >= 0;
    //@ assignable \nothing;
    //@ ensures wallet == given;
    OwnedParts(/*@ captured @*/ Wallet given) { // verdict: verified
        wallet = given;
    }

    //@ requires wallet.coins < 100;
    //@ assignable spent, wallet;
    void spend() { // verdict: verified
        spent++;
        wallet.add();
    }

    void emptyWallet() {
        wallet.empty();
    } // expect: Invariant

    //@ assignable spent;
    void emptyWithoutLicence() {
        spent = 0;
        wallet.empty(); // expect: Modifies
    }

    //@ requires 0 <= n && n < 50 && wallet.coins < 50;
    void addMany(int n) { // verdict: verified
        //@ loop_invariant 0 <= i && i <= n && wallet.coins == \old(wallet.coins) + i;
        for (int i = 0; i < n; i++) wallet.add();
    }

    void survivesException() { // verdict: verified
        try {
            wallet.fail();
        } catch (IllegalStateException e) {
            //@ assert \consistent(this) && !\consistent(wallet);
        }
    }

    //@ requires lent != null && lent.coins >= spent;
    void keepLent(Wallet lent) {
        wallet = lent; // expect: Ownership
    }

    Wallet giveAway() {
        return wallet; // expect: Ownership
    }

    //@ ensures \result == wallet;
    /*@ pure @*/ Wallet peek() { // verdict: verified
        return wallet;
    }

    /*@ rep @*/ Wallet spare() { // verdict: verified
        /*@ rep @*/ Wallet made = new Wallet();
        //@ assert \owner(made) == this;
        return made;
    }

    //@ requires any != null;
    void castAny(Object any) {
        Object mine = (/*@ rep @*/ Wallet) (any instanceof Wallet ? any : null); // expect: Ownership
    }

    //@ assignable \everything;
    private /*@ helper @*/ void emptyInHelper() { // verdict: verified
        wallet.empty();
    }

    void callsHelper() {
        emptyInHelper();
    } // expect: Invariant
}

class Wallet {
    int coins;

    //@ ensures coins == 0;
    /*@ pure @*/ Wallet() { // verdict: verified
    }

    //@ requires coins < 100;
    //@ assignable coins;
    //@ ensures coins == \old(coins) + 1;
    void add() { // verdict: verified
        coins++;
    }

    //@ assignable coins;
    void empty() { // verdict: verified
        coins = 0;
    }

    //@ assignable \nothing;
    void fail() throws IllegalStateException { // verdict: verified
        throw new IllegalStateException();
    }
}

class Shopper {
    //@ requires owner != null;
    static void writesPart(OwnedParts owner) {
        owner.peek().coins = -1; // expect: Ownership
    }

    //@ requires owner != null && owner.spent == 0;
    static void exposes(OwnedParts owner) { // verdict: verified
        //@ expose owner;
        {
            owner.wallet.coins = -1;
            owner.wallet.coins = 0;
        }
    }

    //@ requires owner != null;
    static void leavesByReturn(OwnedParts owner, boolean early) {
        //@ expose owner;
        {
            int coins = owner.wallet.coins;
            owner.wallet.coins = -1;
            if (early) return;
            owner.wallet.coins = coins;
        } // expect: Invariant
    }

    //@ requires owner != null;
    static void exposesTwice(OwnedParts owner) {
        //@ expose owner;
        //@ expose owner; // expect: Ownership
        {
        }
    }

    static void handsOver() { // verdict: verified
        Wallet wallet = new Wallet();
        OwnedParts owner = new OwnedParts(wallet);
        //@ assert \owner(wallet) == owner;
    }

    static void usesAfterwards() {
        Wallet wallet = new Wallet();
        new OwnedParts(wallet);
        wallet.empty(); // expect: Ownership
    }

    static void handsOverInLoop(int n) {
        Wallet wallet = new Wallet();
        for (int i = 0; i < n; i++) new OwnedParts(wallet); // expect: Ownership
    }

    static Runnable handsOverLater() {
        Wallet wallet = new Wallet();
        return () -> new OwnedParts(wallet); // expect: Ownership
    } // allow: Pre

    //@ requires a != null && b != null && a != b && free != null && a.wallet.coins < 100;
    //@ ensures b.wallet.coins == \old(b.wallet.coins) && free.coins == \old(free.coins);
    static void othersAreKept(OwnedParts a, OwnedParts b, Wallet free) { // verdict: verified
        a.spend();
    }

    //@ requires a != null && a.wallet.coins < 100;
    static void partIsForgotten(OwnedParts a) {
        Wallet part = a.wallet;
        int before = part.coins;
        a.spend();
        //@ assert part.coins == before; // expect: Assert
    }
}
