/** Moves money between accounts. One method has a fault. */
public class Bank {
    /*@ requires from != null && to != null && amount > 0;
      @ assignable from.balance, to.balance;
      @ ensures \result ==>
      @     from.balance == \old(from.balance) - amount
      @     && to.balance == \old(to.balance) + amount;
      @*/
    public static boolean transfer(Account from, Account to, int amount) {
        int available = from.getBalance();
        int room = Account.LIMIT - to.getBalance();
        if (amount > available || amount > room) {
            return false;
        }
        from.withdraw(amount);
        to.deposit(amount);
        return true;
    }

    //@ requires a != null && b != null;
    //@ ensures \result == a.balance + b.balance;
    public static /*@ pure @*/ int total(Account a, Account b) {
        return a.getBalance() + b.getBalance();
    }

    //@ requires 0 < gift && gift <= Account.LIMIT;
    //@ ensures \result != null && \result.balance == gift;
    public static Account open(int gift) {
        Account account = new Account();
        account.deposit(gift);
        return account;
    }
}
