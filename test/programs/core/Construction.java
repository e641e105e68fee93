class Construction {
    static class Base {
        int size = 1;
        { size += 1; }

        //@ requires n > 0;
        //@ ensures size == 2;
        /*@ pure @*/ Base(int n) { }

        //@ ensures size == 3;
        /*@ pure @*/ Base() {
            this(1);
            size++;
        }

        //@ ensures size == 1; // expect: Post
        Base(boolean initializersRun) { }
    }

    static class Derived extends Base {
        int extra;

        //@ ensures size == 2 && extra == 0;
        /*@ pure @*/ Derived() { super(7); }

        Derived(int n) { super(n); } // expect: Pre
    }

    static int gate;

    static class Guarded {
        //@ requires gate > 0;
        //@ assignable gate;
        Guarded() { gate = 0; }
    }

    static class Inherits extends Guarded { }

    //@ requires gate > 0;
    //@ assignable gate;
    static void meetsTheInheritedPrecondition() {
        new Inherits();
        new Inherits(); // expect: Pre
    }

    static class Leaky {
        static Leaky last;
        int low, high;
        //@ invariant low < high; // expect: Invariant

        Leaky() {
            last = this;
            look();
            high = 1;
        }

        static void look() {
            //@ assert last == null || last.low < last.high;
        }
    }

    static class Patient {
        static Patient last;
        int low, high;
        //@ invariant low < high;

        Patient() {
            look();
            high = 1;
            last = this;
            look();
        }

        Patient(int n) {
            if (n <= 0) throw new IllegalStateException(); // expect: Exception
            high = n;
        }

        static void look() {
            //@ assert last == null || last.low < last.high;
        }
    }

    static class Early {
        /*@ non_null @*/ Object name; // expect: NonNullInit

        Early() {
            show();
            name = "set";
        }

        void show() { name.hashCode(); }
    }

    static class Counter {
        static int made = 1;
        static final int[] TABLE = new int[4];
        //@ static invariant made >= 1;

        static int last() { return TABLE[3]; }
        static int beyond() { return TABLE[4]; } // expect: IndexTooBig
    }

    static class Unset {
        static int made;
        //@ static invariant made >= 1; // expect: Invariant
    }

    static void objectsAreNew(Object old) {
        Object a = new Object(), b = new Object();
        int[][] grid = new int[2][3];
        grid[0][1] = 5;
        //@ assert a != b && a != old && grid[1][1] == 0 && grid[0] != grid[1] && grid[1].length == 3;
        //@ assert grid[0][1] == 0; // expect: Assert
    }
}
