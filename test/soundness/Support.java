// The classes that generated programs use.

class Refusal extends RuntimeException {
    /*@ pure @*/ Refusal() {}
}

class Door implements AutoCloseable {
    /*@ pure @*/ Door() {}

    //@ also normal_behavior
    //@   assignable Node.g;
    //@   ensures Node.g == -1 - \old(Node.g);
    public void close() { Node.g = -1 - Node.g; }
}

class Node {
    static int g;
    int v;
    long w;
    Node next;

    //@ ensures v == first && w == 0 && next == null;
    /*@ pure @*/ Node(int first) { v = first; }

    //@ ensures \result == (x < y ? y : x);
    /*@ pure @*/ static int larger(int x, int y) { return x < y ? y : x; }

    //@ assignable g;
    //@ ensures g == x && \result == \old(g);
    static int exchange(int x) { int before = g; g = x; return before; }

    /*@ normal_behavior
      @   requires x > 0;
      @   assignable \nothing;
      @   ensures \result == x;
      @ also exceptional_behavior
      @   requires x <= 0;
      @   assignable g;
      @   signals_only Refusal;
      @   signals (Refusal) g == x;
      @*/
    static int positive(int x) {
        if (x > 0) return x;
        g = x;
        throw new Refusal();
    }

    //@ assignable v;
    //@ ensures v == x && \result == \old(v);
    int put(int x) { int before = v; v = x; return before; }

    //@ ensures \result == (this instanceof Leaf ? ((Leaf) this).v : v);
    /*@ pure @*/ int get() { return this instanceof Leaf leaf ? leaf.v : v; }

    // No contract, and an override that writes what this body does not.
    int touch() { return 1; }
}

class Leaf extends Node {
    // Hides the field of Node.
    int v;

    //@ ensures ((Node) this).v == first && v == 5 && w == 0 && next == null;
    /*@ pure @*/ Leaf(int first) { super(first); v = 5; }

    int get() { return v; }

    int touch() { w = 9; g = 8; return 2; }
}
