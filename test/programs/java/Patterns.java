class Patterns {
    sealed interface Shape permits Circle, Pair { }
    record Circle(int radius) implements Shape { }
    record Pair(Circle left, Circle right) implements Shape { }

    record Range(int low, int high) {
        //@ invariant low <= high;

        //@ signals_only IllegalArgumentException;
        Range {
            if (low > high) throw new IllegalArgumentException();
        }
    }

    record Loose(int low, int high) {
        //@ invariant low <= high; // expect: Invariant
    }

    enum Level {
        LOW(1), HIGH(2);

        final int weight;
        //@ invariant weight > 0;

        //@ requires weight > 0;
        Level(int weight) { this.weight = weight; }
    }

    //@ requires s != null;
    //@ ensures \result >= 0;
    static int guarded(Shape s) {
        return switch (s) {
            case Circle c when c.radius() > 0 -> c.radius();
            case Circle c -> 0;
            case Pair p -> 1;
        };
    }

    //@ ensures \result >= 0; // expect: Post
    static int nested(Object o) {
        return o instanceof Pair(Circle(int r), Circle other) ? r : 0;
    }

    static int componentMayBeNull(Object o) {
        if (o instanceof Pair(Circle left, Circle right)) return left.radius(); // expect: Null
        return 0;
    }

    //@ ensures s == null ==> \result == -1;
    static int withNull(String s) {
        return switch (s) {
            case null -> -1;
            case "one" -> 1;
            default -> 0;
        };
    }

    static void strings() {
        int n = 0;
        switch (new String("two")) {
            case "one": n = 1; break;
            case "two": n = 2; break;
        }
        //@ assert n == 2;
        String block = """
            ab""";
        //@ assert block == "ab";
        //@ assert block.length() == 3; // expect: Assert
    }

    //@ requires level != null;
    static int enumInvariant(Level level) {
        Level[] all = Level.values();
        //@ assert all.length == 2 && all[1] == Level.HIGH && (level == Level.LOW || level == Level.HIGH);
        //@ assert level == Level.LOW; // expect: Assert
        return 10 / level.weight;
    }

    //@ requires r != null;
    static void recordInvariant(Range r) {
        //@ assert r.low() <= r.high();
    }

    static int unboxedElements(Integer[] boxes) {
        int last = 0;
        if (boxes != null) for (int each : boxes) last = each; // expect: Null
        return last;
    }

    static int multiCatch(Object o, int d) {
        try { return 1 / d + ((int[]) o).length / 2; }
        catch (ArithmeticException | ClassCastException | NullPointerException e) { return 0; }
    }
}
