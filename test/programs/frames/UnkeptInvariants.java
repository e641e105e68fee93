// Invariants hold after a call only where the callee answers for them.
import java.util.Arrays;

class UnkeptInvariants {
    static class Cells {
        final long[] cells = new long[1];
        //@ invariant cells[0] >= 0;

        void overwrite() { Arrays.parallelSetAll(cells, i -> -1); } // expect: Invariant // needs: jdk

        void visit(/*@ non_null @*/ Runnable action) { action.run(); }
    }

    static class Counter {
        int count;
        //@ invariant count >= 0;

        /*@ pure @*/ Counter() { }

        //@ assignable \nothing;
        //@ ensures \fresh(\result);
        private static /*@ helper @*/ Counter spoilt() {
            Counter made = new Counter();
            made.count = -1;
            return made;
        }

        static void usesSpoilt() { spoilt(); } // expect: Invariant

        //@ assignable count;
        //@ ensures count == 0;
        private /*@ helper @*/ void reset() { count = new int[0].length; }

        void resets() { reset(); }
    }

    //@ requires true;
    private static /*@ helper @*/ void spoil(Object any, Runnable first) {
        if (first != null && any == null) first.run();
        if (any instanceof Counter counter) counter.count = -1;
    }

    static void neverNamesTheClass(Object any) { spoil(any, null); } // expect: Invariant

    static class Shape {
        //@ requires true;
        final /*@ helper @*/ void redraw() { draw(); }
        void draw() { }
    }

    static class Scaled extends Shape {
        int scale = 1;
        //@ invariant scale > 0;
        void draw() { int size = 100 / scale; }

        void whileValid() { redraw(); }

        void whileBroken() {
            scale = 0;
            redraw(); // expect: Invariant
            scale = 1;
        }
    }

    static class Settings {
        static int step = 1;
        //@ static invariant step > 0;
        static /*@ pure @*/ int steps() { return 100 / step; }
    }

    //@ assignable \nothing;
    private static /*@ helper @*/ void countSteps() { Settings.steps(); }

    static void countsWhileValid() { countSteps(); }

    static void countsWhileBroken() {
        Settings.step = 0;
        countSteps(); // expect: Invariant
        Settings.step = 1;
    }

    //@ ensures \result == Settings.step && \result > 0;
    private static /*@ pure helper @*/ int step() {
        Settings.steps();
        return Settings.step;
    }

    static void asksWhileBroken(boolean asks) {
        //@ assert step() > 0;
        Settings.step = 0;
        //@ assert asks ==> step() > 0; // expect: Assert
        Settings.step = 1;
    }

    static class Printed {
        int divisor = 1;
        //@ invariant divisor > 0;

        public String toString() { return "" + 100 / divisor; }

        void printsAll(/*@ non_null @*/ java.util.Optional<Printed> some, /*@ non_null @*/ java.util.Optional<String> text) {
            divisor = 0;
            text.toString();
            some.toString(); // expect: Invariant
            divisor = 1;
        }
    }

    static class Constrained {
        int level;
        //@ invariant level >= 0;
        //@ constraint level >= 0;

        // Only the invariant proves the constraint.
        final void idle() { }

        void idlesWhileValid() { idle(); }

        void idlesWhileBroken(boolean does) {
            if (!does) return;
            level = -1;
            idle(); // expect: Invariant
        }
    }

    static class Circular {
        int size;
        //@ invariant size >= 0 && isValid();

        //@ ensures size == 0;
        /*@ pure @*/ Circular() { } // allow: Invariant

        //@ accessible size;
        //@ ensures \result ==> size >= 0;
        final /*@ pure @*/ boolean isValid() { return trusting(); } // expect: Invariant

        //@ accessible size;
        //@ ensures size >= 0;
        final /*@ pure @*/ boolean trusting() { return true; }
    }

    static class Seat {
        static int free;
        int number;
        //@ invariant number > 0 && free > 0;

        //@ normal_behavior
        //@   requires free > 0;
        //@   ensures number == 1;
        //@ also exceptional_behavior
        //@   requires free <= 0;
        //@   signals_only Exception;
        /*@ pure @*/ Seat() throws Exception {
            if (free <= 0) throw new Exception();
            number = 1;
        }

        static void refused() {
            try {
                new Seat();
                //@ assert free > 0;
            } catch (Exception e) {
                //@ assert free > 0; // expect: Assert
            }
        }

        static void imagined() {
            //@ assert free > 0 ==> new Seat().number == 1;
            //@ assert free > 0; // expect: Assert
        }
    }

    //@ requires of != null;
    //@ ensures \result == of.size && \result > 0;
    static /*@ pure @*/ int sizeOf(Sized of) { return of.size; }

    static class Sized {
        int size;
        //@ invariant size > 0;

        Sized(boolean asks) {
            //@ assert asks ==> sizeOf(this) == 77; // expect: Assert
            size = 1;
            //@ assert sizeOf(this) == 1;
        }
    }
}
