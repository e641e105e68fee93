// An object may be seen only once the non_null fields in sight are set, whichever way it gets out.
import java.util.function.IntSupplier;

class UnsetFields {
    static class ThroughHelpers {
        /*@ non_null @*/ String name;

        ThroughHelpers() {
            measure(this); // expect: NonNullInit
        }

        ThroughHelpers(int n) {
            prepare();
            measure(this);
        }

        //@ requires of != null;
        //@ assignable \nothing;
        private static /*@ helper @*/ int measure(ThroughHelpers of) { return of.name.length(); }

        //@ assignable name;
        //@ ensures name != null;
        private /*@ helper @*/ void prepare() {
            name = "";
            size();
        }

        ThroughHelpers(long n) {
            hurry();
            name = "";
        }

        //@ assignable \nothing;
        private /*@ helper @*/ void hurry() {
            size(); // expect: NonNullInit
        }

        final /*@ pure @*/ int size() { return name.length(); }
    }

    static class Hooked {
        Hooked() { hook(); }
        /*@ helper @*/ void hook() { }
    }

    static class Hook extends Hooked {
        /*@ non_null @*/ String name = "";
        /*@ helper @*/ void hook() { name.length(); } // expect: Null
    }

    static class Registered {
        static Registered last;
        /*@ non_null @*/ String name;
        int count;

        Registered(boolean early) {
            if (early) note(this);
            //@ assert !early; // expect: Assert
            name = "";
        }

        Registered(/*@ non_null @*/ Registered other, /*@ non_null @*/ Runnable any) {
            name = "";
            note(this);
            any.run();
            name.length();
        }

        Registered(/*@ non_null @*/ Registered other) {
            name = "";
            count = 1;
            bump(other);
            //@ assert count == 1; // expect: Assert
        }

        static void note(Registered one) { last = one; }

        //@ requires other != null;
        private /*@ helper @*/ void bump(Registered other) {
            count = 2;
            other.count = 3;
        }
    }

    static class Shown {
        static Shown last;
        Shown() { last = this; }

        Shown(int n) {
            Shown me = this;
            me.show(); // expect: NonNullInit
        }

        void show() { }
    }

    static class ShownLater extends Shown {
        ShownLater() {
            if (last != null) last.show(); // expect: NonNullInit
        }
    }

    static class Named extends ShownLater {
        /*@ non_null @*/ String name = "";
        void show() { name.length(); }
    }

    static class BuiltInPlace {
        /*@ non_null @*/ String name;

        private /*@ helper @*/ BuiltInPlace(int n) {
            for (int i = 0; i < n; i++) if (i == 7) name = "";
        }

        private /*@ helper @*/ BuiltInPlace(long n) {
            if (n > 0) name = new BuiltInPlace(n - 1).name;
        } // expect: NonNullInit

        static void make(int n) {
            if (n > 0) new BuiltInPlace(n); // expect: NonNullInit
        }
    }

    static class Whole {
        /*@ non_null @*/ String name;

        Whole() {
            new Part(this).use(); // expect: NonNullInit
            name = "";
        }

        static final class Part {
            Whole whole;
            private /*@ helper @*/ Part(Whole whole) { this.whole = whole; }
            void use() { if (whole != null) whole.name.length(); }
        }
    }

    // A lambda runs later, when the final fields have their values.
    static class Deferred {
        final int early, late;
        final /*@ non_null @*/ String name;
        IntSupplier supplier;

        Deferred() {
            early = 1;
            supplier = () -> 10 / early;
            supplier = () -> 10 / (late() - 5); // expect: ZeroDiv // allow: Overflow
            late = 5;
            name = "";
        }

        //@ ensures \result == late;
        private /*@ pure helper @*/ int late() { return late; }
    }

    static class Counted {
        /*@ non_null @*/ String name;

        //@ assignable \nothing;
        //@ ensures (\forall Counted each; each.name != null);
        static void allNamed() { }

        Counted(boolean early) {
            if (early) allNamed(); // expect: NonNullInit
            name = "";
            allNamed();
        }
    }

    static class Framed {
        final int size;

        //@ accessible \nothing;
        private /*@ pure helper @*/ int size() { return size; }

        Framed() {
            int before = size();
            size = 5;
            int after = size();
            //@ assert after == size();
            //@ assert before == after; // expect: Assert
        }
    }

    static class Constants {
        static final int LIMIT;
        static /*@ pure @*/ int limit() { return LIMIT; }

        static {
            int before = limit();
            LIMIT = 5;
            int after = limit();
            //@ assert before == after; // expect: Assert
        }
    }
}
