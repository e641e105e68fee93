import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The stock of a shop, with a journal of every movement. A product code looks like "tools-hammer". */
public class Inventory {
    public static final int LIMIT = 1_000_000;

    private final /*@ spec_public @*/ Map<String, Integer> stock = new HashMap<>();
    private final /*@ spec_public @*/ List<String> journal = new ArrayList<>();

    // No other inventory shares these two, so a change here cannot break its invariants.
    //@ public invariant stock.owner == this && journal.owner == this;
    //@ public invariant !stock.containsNullValue && !journal.containsNull;

    //@ ensures stock.isEmpty() && journal.isEmpty();
    public Inventory() {
        //@ set stock.owner = this;
        //@ set journal.owner = this;
    }

    //@ ensures \result == (stock.containsKey(code) ? (int) stock.get(code) : 0);
    public /*@ pure @*/ int count(/*@ non_null @*/ String code) {
        return stock.getOrDefault(code, 0);
    }

    //@ requires 0 < amount && amount <= LIMIT && count(code) <= LIMIT - amount;
    //@ assignable stock.entries, journal.contents;
    //@ ensures count(code) == \old(count(code)) + amount;
    //@ ensures journal.size() == \old(journal.size()) + 1;
    public void receive(/*@ non_null @*/ String code, int amount) {
        stock.put(code, count(code) + amount);
        journal.add("+" + amount + " " + code);
    }

    //@ requires amount > 0;
    //@ assignable stock.entries, journal.contents;
    //@ ensures \result <==> amount <= \old(count(code));
    //@ ensures count(code) == \old(count(code)) - (\result ? amount : 0);
    public boolean ship(/*@ non_null @*/ String code, int amount) {
        if (amount > count(code)) return false;
        int left = count(code) - amount;
        if (left == 0) stock.remove(code);
        else stock.put(code, left);
        journal.add("-" + amount + " " + code);
        return true;
    }

    //@ ensures 0 <= \result && \result <= journal.size();
    //@ ensures \result == 0 ==> (\forall int i; 0 <= i && i < journal.size(); !journal.get(i).startsWith("-"));
    public /*@ pure @*/ int shipments() {
        int found = 0;
        //@ loop_invariant 0 <= found && found <= \count;
        //@ loop_invariant found == 0 ==> (\forall int i; 0 <= i && i < \count; !journal.get(i).startsWith("-"));
        for (String line : journal) {
            if (line.startsWith("-")) found++;
        }
        return found;
    }

    //@ ensures \result != null && code.startsWith(\result) && \result.indexOf('-') < 0;
    public static /*@ pure @*/ String department(/*@ non_null @*/ String code) {
        int dash = code.indexOf('-');
        return dash < 0 ? code : code.substring(0, dash);
    }
}
