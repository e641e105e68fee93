import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

// Stores of every shape, the library's stores, threads, and overflow. No operand may be evaluated twice.
public class Stores {
    static int calls;
    static Stores shared = new Stores();
    int count;
    long total;
    byte small;
    Integer boxed = 0;
    String text = "";
    int[] cells = new int[4];

    static Stores next() { calls++; return shared; }

    static int index() { return calls++ % 4; }

    static void shapes() {
        next().count += 2;
        next().cells[index()] *= 3;
        (next().total)--;
        next().small += 200;
        next().text += next().boxed++;
        shared.cells[index()] = shared.cells[index()] = next().count /= index() + 1;
        List<Integer> list = new ArrayList<>(List.of(1, 7));
        list.remove(shared.boxed++);
        System.out.println(calls + " " + shared.count + " " + shared.small + shared.text + Arrays.toString(shared.cells) + list);
    }

    //@ assignable to[0 .. 1];
    static void copyTwo(int[] from, int[] to) { System.arraycopy(from, 0, to, 0, 2); }

    //@ assignable to[0 .. 1]; // violates: Modifies
    static void copyThree(int[] from, int[] to) { System.arraycopy(from, 0, to, 0, 3); }

    //@ assignable a[1 .. 2];
    static void fillMiddle(int[] a) { Arrays.fill(a, 1, 3, 7); }

    //@ assignable a[1 .. 2]; // violates: Modifies
    static void fillAll(int[] a) { Arrays.fill(a, 7); }

    static /*@ pure @*/ int smallest(int[] a) { // violates: Modifies
        Arrays.sort(a);
        return a[0];
    }

    // What a library makes for a call is new.
    static /*@ pure @*/ String sorted(String text, int[] a) {
        char[] letters = text.toCharArray();
        int[] copy = Arrays.copyOf(a, 2), literal = {1, 2}, rows[] = {{1}, {2}};
        Arrays.sort(letters);
        copy[0] = literal[1] = rows[1][0] = 0;
        return new String(letters);
    }

    enum Side { LEFT, RIGHT }

    static int cleared(String name, long... values) { return values.length == 0 ? 0 : (int) (values[0] = 0); }

    // So is what the compiler makes.
    //@ assignable \nothing;
    static int implicit() {
        Side.values()[0] = null;
        return cleared("none") + cleared("two", 1, 2L) + cleared("own", new long[] {3});
    }

    // A store that throws writes nothing.
    //@ assignable \nothing;
    static void failing(int[] a, Object[] strings, Stores none) {
        try { a[9] = 1; } catch (IndexOutOfBoundsException e) { System.out.println(e.getMessage()); }
        try { a[0] = 1 / a[3]; } catch (ArithmeticException e) { System.out.println(e.getStackTrace()[0]); }
        try { strings[0] = 1; } catch (ArrayStoreException e) { System.out.println("store"); }
        try { none.count = 1; } catch (NullPointerException e) { System.out.println(e.getStackTrace()[0]); }
    }

    // Both stores are reported, though one is inside the other.
    //@ assignable \nothing;
    void both() {
        total = // violates: Modifies
            count = 1; // violates: Modifies
    }

    // Another thread is not bound by this one's frame.
    //@ assignable \nothing;
    static void inThread() throws InterruptedException {
        Thread thread = new Thread(() -> shared.count = 5);
        thread.start();
        thread.join();
    }

    static class Buffer {
        //@ model JMLDataGroup contents;
        Stores[] rows = {new Stores()}; //@ in contents; maps rows[*], rows[*].count \into contents;

        //@ assignable contents;
        void replace(Stores row) {
            Stores old = rows[0];
            rows[0] = row;
            old.count = 0;
        }

        //@ assignable contents; // violates: Modifies
        void replaceAndClear(Stores row) {
            rows[0] = row;
            row.count = 0;
        }
    }

    boolean open;
    int guarded; //@ readable guarded if open; // violates: Unreadable
    //@ writable guarded if open; // violates: Writable
    /*@ monitored @*/ int locked; // violates: Race

    static void overflows(int big, long huge) {
        int sum = big + 1; // violates: Overflow
        sum--; // violates: Overflow
        int negated = -(big - 0) - 1;
        negated = -negated; // violates: Overflow
        System.out.println(negated / (big - big - 1)); // violates: Overflow
        huge *= 2; // violates: Overflow
        next().count = big;
        next().count += big; // violates: Overflow
        System.out.println(sum + " " + huge + " " + (big + 1L) + " " + (big << 1) + " " + (byte) big);
        System.out.println(Integer.MAX_VALUE + 1); // violates: Overflow
        System.out.println(big * big); //@ nowarn Overflow;
    }

    public static void main(String[] args) throws InterruptedException {
        shapes();
        //@ ghost Stores[] none = null;
        //@ assert none[0].calls >= 0; // violates: Undefined
        int[] a = {4, 3, 2, 1}, b = new int[4];
        copyTwo(a, b);
        copyThree(a, b);
        fillMiddle(b);
        fillAll(b);
        System.out.println(sorted("cab", a) + smallest(a) + implicit());
        failing(new int[4], new String[1], null);
        shared.both();
        inThread();
        new Buffer().replace(shared);
        new Buffer().replaceAndClear(shared);
        next().guarded = shared.guarded + 1;
        synchronized (shared) { shared.locked++; }
        shared.locked++;
        Stores own = new Stores();
        own.guarded = 1; // violates: Writable
        overflows(Integer.MAX_VALUE, Long.MAX_VALUE);
    }
}
