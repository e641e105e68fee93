// No two objects have one array.
class Unshared {
    private boolean[] on = new boolean[1];
    private boolean copy;
    //@ private invariant on != null && on.length == 1 && on[0] == copy;

    void flip() { copy = on[0] = !copy; }
}

// One object is given the array of another.
class Copied {
    private boolean[] on = new boolean[1];
    private boolean copy;
    //@ private invariant on != null && on.length == 1 && on[0] == copy;

    void flip() { copy = on[0] = !copy; } // expect: Invariant

    //@ requires other != null;
    void follow(Copied other) { on = other.on; copy = other.copy; }
}

// One new array goes to two objects.
class Twins {
    private boolean[] on = new boolean[1];
    private boolean copy;
    //@ private invariant on != null && on.length == 1 && on[0] == copy;

    void flip() { copy = on[0] = !copy; } // expect: Invariant

    //@ requires other != null;
    void resetWith(Twins other) {
        boolean[] both = new boolean[1];
        on = both;
        other.on = both;
        copy = other.copy = false;
    }
}

// A clone has the array of its original.
class Cloned implements Cloneable {
    private boolean[] on = new boolean[1];
    private boolean copy;
    //@ private invariant on != null && on.length == 1 && on[0] == copy;

    void flip() { copy = on[0] = !copy; } // expect: Invariant
}

// Code that is not seen may do anything with it.
class Native {
    private boolean[] on = new boolean[1];
    private boolean copy;
    //@ private invariant on != null && on.length == 1 && on[0] == copy;

    void flip() { copy = on[0] = !copy; } // expect: Invariant

    //@ assignable \nothing;
    native void unseen();
}
