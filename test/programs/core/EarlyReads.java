// A final field is null until it is set, and a method that runs before then can see that.
class EarlyReads {
    static class InConstructor {
        final int[] cells;

        InConstructor() {
            size();
            cells = new int[1];
        }

        private int size() { return cells.length; } // expect: Null
    }

    static class InInitializer {
        int count = size();
        final int[] cells = new int[1];

        final int size() { return cells.length; } // expect: Null
    }

    static class InOwnValue {
        final int[] cells = { size() };

        private int size() { return cells.length; } // expect: Null
    }

    static class InStaticInitializer {
        static int count = size();
        static final int[] CELLS = new int[1];

        static int size() { return CELLS.length; } // expect: Null
    }

    static class DeclaredNonNull {
        static int early = size(); // expect: NonNullInit
        static /*@ non_null @*/ int[] cells = new int[1];

        static int size() { return cells.length; }
    }

    static class DeclaredNonNullInTime {
        static /*@ non_null @*/ int[] cells = new int[1];
        static int late = size();
        static /*@ non_null @*/ Object unread = new Object();

        static int size() { return cells.length; }
    }

    enum InConstant {
        ONLY;

        static final int[] CELLS = new int[1];

        InConstant() { size(); }

        static int size() { return CELLS.length; } // expect: Null
    }

    static class InTime {
        static final int[] SHARED = new int[1];
        static int count = sharedSize();
        final int[] cells;

        InTime(int wish) {
            cells = new int[clamp(wish)];
            size();
        }

        //@ ensures \result >= 0;
        private int clamp(int wish) { return wish < 0 ? 0 : wish; }

        private int size() { return cells.length; }

        static int sharedSize() { return SHARED.length; }
    }
}
