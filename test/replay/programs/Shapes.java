import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

// Inputs of every shape, and each kind of check.
public class Shapes {
    interface Shape { }
    static final class Circle implements Shape { int radius; }
    record Box(int width, String label) implements Shape { }
    enum Size { SMALL, LARGE }

    private static final class Secret {
        private final int code;

        private Secret(int code) { this.code = code; }

        private int invert() { // replay: fails
            return 100 / code;
        }
    }

    static class Account {
        private /*@ spec_public @*/ int balance;
        private final /*@ non_null @*/ String owner;
        //@ invariant balance >= 0;

        Account(/*@ non_null @*/ String owner) { this.owner = owner; }

        //@ requires 0 <= amount && amount < 100;
        void withdraw(int amount) { // replay: fails
            balance -= amount;
        }

        //@ requires other != null && other != this;
        void fine(Account other) { // replay: fails
            other.balance--;
        }
    }

    class Inner {
        int step;

        Inner(int total, int parts) { // replay: fails
            step = total % parts;
        }

        int perStep() { // replay: fails
            return 10 / step;
        }
    }

    static int issued;

    //@ requires shape != null;
    static int perRadius(Shape shape) { // replay: fails
        return shape instanceof Circle circle ? 60 / circle.radius : 0;
    }

    //@ requires box != null && box.width() == 7;
    static int labelLength(Box box) { // replay: fails
        return box.label().length();
    }

    static String asText(Object value) { // replay: fails
        return (String) value;
    }

    //@ requires size != null;
    static void onlySmall(Size size) { // replay: fails
        if (size == Size.LARGE) throw new IllegalArgumentException("large");
    }

    //@ requires seen != null && word != null && word.length() == 2;
    static void unseen(Set<String> seen, String word) { // replay: fails
        //@ assert !seen.contains(word);
    }

    //@ requires prices != null && prices.containsKey("tea") && prices.get("tea") != null;
    static int cups(Map<String, Integer> prices) { // replay: fails
        return 10 / prices.get("tea");
    }

    //@ requires accounts != null && accounts.size() == 2 && accounts.get(1) != null;
    static int share(List<Account> accounts) { // replay: fails
        return 10 / accounts.get(1).balance;
    }

    //@ requires name != null;
    static String unwrap(Optional<String> name) { // replay: fails
        return name.get();
    }

    //@ requires answer != null && answer.equals("yes");
    //@ ensures \result;
    static boolean agrees(String answer) { // replay: fails
        return answer == "yes";
    }

    //@ requires issued == 41;
    //@ assignable \nothing;
    static void issue() { // replay: fails
        issued = 0;
    }

    //@ requires n > 0;
    static void positive(int n) { }

    static void caller(long n, double d, char c) { // replay: fails
        if (n > 4_000_000_000L && d != d && c == '\'') positive(0);
    }

    //@ requires n > 0 && n < 9;
    static void spin(int n) { // replay: fails
        //@ loop_invariant n > 0;
        //@ decreases n;
        while (n > 0) if (n > 1) n--;
    }

    //@ requires rows != null && rows.length == 2 && rows[1] != null;
    static int corner(int[][] rows) { // replay: fails
        return rows[1][0];
    }

    static void always() { // replay: fails
        assert false;
    }

    //@ model static pure boolean isLucky(int n);

    // Nobody can tell whether an input meets this precondition.
    //@ requires isLucky(n);
    static int lucky(int n) { // replay: skipped
        return 7 / n;
    }

    static int reflects(String name) throws ClassNotFoundException { // replay: skipped
        return name.length() + load(name);
    }

    private static int load(String name) throws ClassNotFoundException { return Class.forName(name) == null ? 0 : 0; }

    //@ requires n != 0;
    static void chatter(int n) { // replay: skipped
        //@ loop_invariant true;
        while (n != 0) {
            System.out.print("more ");
            n = -(n % 2) | 1;
        }
        //@ assert false;
    }
}
