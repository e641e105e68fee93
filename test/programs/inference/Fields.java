// An inferred invariant holds whenever other code can see the object.
class Kept {
    private int[] items = new int[4];
    private int size;

    void add(int item) { if (size < items.length) items[size++] = item; }
    void clear() { size = 0; items = new int[2]; }
    int last() { return size == 0 ? 0 : items[size - 1]; } // verdict: verified
}

class CallsOut {
    private int parts = 1;

    void update(Runnable other) { if (other != null) { parts = 0; try { other.run(); } finally { parts = 1; } } }
    int share() { return 100 / parts; } // expect: ZeroDiv
}

class CallsThroughAnother {
    private int parts = 1;

    void update() { parts = 0; Relay.pass(this); parts = 1; }
    int share() { return 100 / parts; } // expect: ZeroDiv
}

class Relay {
    static void pass(CallsThroughAnother to) { if (to != null) to.share(); }
}

class Throws {
    private int parts = 1;

    void update(boolean fail) throws Exception { parts = 0; if (fail) throw new Exception(); parts = 1; }
    int share() { return 100 / parts; } // expect: ZeroDiv
}

class SecondConstructor {
    private int parts;

    SecondConstructor() { parts = 1; }
    SecondConstructor(boolean unset) {}
    int share() { return 100 / parts; } // expect: ZeroDiv
}

class Early {
    private int parts;

    Early() { share(); parts = 1; }
    int share() { return 100 / parts; } // expect: ZeroDiv
}

abstract class Eager {
    Eager() { share(); }
    abstract int share();
}

class Late extends Eager {
    private int parts = 1;

    int share() { return 100 / parts; } // expect: ZeroDiv
}

class WritesAnother {
    private int parts = 1;

    static class Inner { void spoil(WritesAnother other) { if (other != null) other.parts = 0; } }
    int share() { return 100 / parts; } // expect: ZeroDiv
}

class WritesLater {
    private int parts = 1;

    Runnable spoiler() { return () -> parts = 0; }
    int share() { return 100 / parts; } // expect: ZeroDiv
}

class WritesInLoop {
    private int parts = 50;

    void drain() { while (parts > 0) parts--; }
    int share() { return 100 / parts; } // expect: ZeroDiv
}

class Helped {
    private int parts = 1;

    /*@ helper @*/ final void spoil() { parts = 0; }
    int share() { return 100 / parts; } // expect: ZeroDiv
}

class Visible {
    int parts = 1;

    int share() { return 100 / parts; } // expect: ZeroDiv
}

class NotRestored implements java.io.Serializable {
    private transient int parts = 1;

    int share() { return 100 / parts; } // expect: ZeroDiv
}
