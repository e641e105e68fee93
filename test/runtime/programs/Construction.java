import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

// Constructors, initializers and the kinds of class.
public class Construction {
    static int issued;

    static class Ticket {
        final int number = ++issued;

        // The earlier value is the one before the initializers ran.
        //@ assignable issued;
        //@ ensures number == \old(issued) + 1;
        Ticket() { }

        //@ assignable \nothing; // violates: Modifies
        Ticket(boolean quiet) { }
    }

    static class Base {
        final int size;

        Base(int size) {
            if (size < 0) throw new IllegalArgumentException();
            this.size = size;
        }
    }

    static class Derived<T> extends Base {
        final List<T> items = new ArrayList<>();

        // The precondition is checked although super throws.
        //@ requires size >= 0; // violates: Pre
        //@ assignable \nothing;
        //@ ensures items.size() == rest.length;
        @SafeVarargs
        <U extends T> Derived(final int size, U... rest) throws IllegalStateException {
            //@ assert size != 3; // violates: Assert
            super(size);
            for (U each : rest) items.add(each);
        }

        Derived(int size, String name) { this(size); }
    }

    static class Named {
        /*@ non_null @*/ String name; // violates: NonNullInit
    }

    static class Counted {
        int count = 1;
        //@ ghost int first = count;
        { count++; }
        //@ invariant first == 1 && count == 2;
    }

    static class Positive {
        int value;
        //@ invariant value > 0; // violates: Invariant
    }

    enum Coin {
        PENNY(1), BUTTON(0) { };

        final int cents;
        //@ invariant cents >= 0;

        //@ requires cents > 0; // violates: Pre
        Coin(int cents) { this.cents = cents; }
    }

    enum Bare { ONE, TWO;
        //@ static invariant ONE != TWO;
    }

    record Pair<T>(T left, T right, int... marks) {
        //@ invariant left != right; // violates: Invariant
    }

    static class Registry {
        static int[] table = {1, 2};
        static int loads;
        //@ static invariant loads >= 0; // violates: Invariant

        static { issued = 100; table[0] = 5; }

        static void unload() { loads--; }
    }

    // The class is initialized in the middle of this call, on a stack of its own.
    //@ assignable \nothing;
    static int firstEntry() { return Registry.table[0]; }

    //@ ensures \fresh(\result);
    static Pair<String> made() { return new Pair<>("a", "b"); }

    //@ ensures \fresh(\result); // violates: Post
    static int[] table() { return Registry.table; }

    //@ ensures \fresh(\result) && \result.length == 2;
    static int[] copy() { return Registry.table.clone(); }

    private int limit = 3;

    class Inner {
        //@ requires n <= limit; // violates: Pre
        void take(int n) { }
    }

    Supplier<Integer> bounded(int most) {
        class Local implements Supplier<Integer> {
            int given;
            //@ invariant given <= limit; // violates: Invariant

            //@ also ensures \result <= most; // violates: Post
            public Integer get() { return given += 2; }
        }
        Runnable other = new Runnable() {
            int runs;
            //@ invariant runs == 0; // violates: Invariant
            public void run() { runs++; }
        };
        other.run();
        return new Local();
    }

    public static void main(String[] args) {
        System.out.println(new Ticket().number + " " + new Ticket(true).number);
        try { new Derived<String>(-1); } catch (IllegalArgumentException e) { System.out.println("refused"); }
        issued++;
        System.out.println(new Derived<Object>(3, 1, 2).items + " " + new Derived<Integer>(1, (String) null).size);
        System.out.println(new Named().name + " " + new Counted().count + " " + new Positive().value);
        System.out.println(Coin.BUTTON.cents + " " + Bare.ONE + " " + new Pair<>("a", "a", 1, 2).marks().length);
        System.out.println(firstEntry() + " " + made().left() + " " + table().length + " " + copy().length);
        Registry.unload();
        Construction outer = new Construction();
        outer.new Inner().take(3);
        outer.new Inner().take(4);
        Supplier<Integer> supplier = outer.bounded(2);
        System.out.println(supplier.get() + " " + supplier.get());
    }
}
