// Small programs that the tests of the command, the reports and the workspace share.

export const GOOD = `public class Good {
    //@ requires x < 100;
    //@ ensures \\result > x;
    public static int next(int x) {
        return x + 1;
    }
}
`;

/** `max` breaks its postcondition on line 5. */
export const FAULTY = `public class Faulty {
    //@ ensures \\result >= a && \\result >= b;
    public static int max(int a, int b) {
        if (a > b) {
            return b;
        }
        return b;
    }

    //@ requires b > 0;
    public static int half(int a, int b) {
        return a / b;
    }
}
`;

/** No solver proves this soon: it is Fermat's last theorem for cubes. */
export const ENDLESS = `public class Endless {
    //@ requires x > 0 && y > 0 && z > 0;
    //@ ensures x * x * x + y * y * y != z * z * z;
    public static void cubes(long x, long y, long z) {}
}
`;

/** Three files: `Bank` calls `Account`, and `Clock` knows neither. */
export const BANK = {
  'bank/Account.java': `package bank;

public class Account {
    public int balance;
    //@ public invariant balance >= 0;

    //@ requires 0 <= amount && amount <= balance;
    //@ assignable balance;
    //@ ensures balance == \\old(balance) - amount;
    public void withdraw(int amount) {
        int rest = balance - amount;
        balance = rest;
    }

    //@ ensures \\result >= 0;
    public /*@ pure @*/ int level() {
        return balance;
    }

    public static /*@ helper @*/ int fee(int amount) {
        return amount / 10;
    }
}
`,
  'bank/Bank.java': `package bank;

public class Bank {
    //@ requires account != null && account.balance >= 5;
    //@ ensures account.balance < \\old(account.balance);
    public static void charge(Account account) {
        account.withdraw(5);
    }

    //@ requires account != null;
    public static void overdraw(Account account, int wish) {
        int sum = wish;
        account.withdraw(sum);
    }

    //@ requires amount >= 0;
    //@ ensures \\result <= amount;
    public static int quote(int amount) {
        return Account.fee(amount);
    }
}
`,
  'bank/Clock.java': `package bank;

public class Clock {
    //@ requires 0 <= hour && hour < 24;
    //@ ensures 0 <= \\result && \\result < 24;
    public static int tick(int hour) {
        return hour == 23 ? 0 : hour + 1;
    }

    public static void idle(int unused) {}
}
`,
};
