import static java.lang.Math.max;

import java.time.DayOfWeek; // needs: jdk
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

// What the type checker decides reaches the proof.
class Typing {
    static final class Cell<T> {
        T item;
        //@ ensures this.item == item;
        /*@ pure @*/ Cell(T item) { this.item = item; }
    }

    //@ ensures \result == value;
    static /*@ pure @*/ <T> T same(T value) { return value; }

    //@ requires cell != null;
    static Number wildcard(Cell<? extends Number> cell) { Object o = cell.item; return (Number) o; }
    //@ requires cell != null;
    static Integer beyondTheBound(Cell<? extends Number> cell) { return (Integer) cell.item; } // expect: Cast

    static void inferred() {
        var cell = new Cell<>(same("text"));
        //@ assert cell.item.length() == 4;
        Cell raw = cell;
        String text = (String) raw.item;
        Integer number = (Integer) raw.item; // expect: Cast
    }

    //@ ensures \result == 1;
    static /*@ pure @*/ int phase(long n) { return 1; }
    //@ ensures \result == 2;
    static /*@ pure @*/ int phase(Object n) { return 2; }
    //@ ensures \result == all.length;
    static /*@ pure @*/ int phase(boolean /*@ non_null @*/ ... all) { return all.length; }

    static void phases() {
        int widened = phase(1), boxed = phase(true), spread = phase(true, false, true);
        //@ assert widened == 1 && boxed == 2 && spread == 3;
        //@ assert phase() == 1; // expect: Assert
    }

    //@ ensures \result >= a;
    //@ ensures \result > b; // expect: Post
    static int imported(int a, int b) { return max(a, b); }

    interface Sized {
        //@ ensures \result > 0;
        int size(); // verdict: no-body
        //@ requires n != 0;
        private int share(int n) { return 12 / n; }
        default int each() { return share(size()); }
        default int eachButOne() { return share(size() - 1); } // expect: Pre
        static int of(Sized sized) { return sized.size(); } // expect: Null
    }

    static void enumOfALibrary() {
        DayOfWeek[] days = DayOfWeek.values();
        days[6].ordinal();
        days[7].ordinal(); // expect: IndexTooBig
    }

    @NullMarked
    static class Marked {
        int marked(String s) { return s.length(); }
        int exempt(@Nullable String s) { return s.length(); } // expect: Null
        String promised() { return null; } // expect: NonNullResult
    }

    int jetBrains(@org.jetbrains.annotations.NotNull String s) { return s.length(); }
    int checker(@org.checkerframework.checker.nullness.qual.NonNull String s) { return s.length(); }
    int javax(@javax.annotation.Nonnull String s) { return s.length(); }
    int jml(@org.jmlspecs.annotation.NonNull String s) { return s.length(); }
    int caller() { return jml(null); } // expect: NonNull
}
