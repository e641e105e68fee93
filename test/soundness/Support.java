// The classes that generated programs use.
import java.util.ArrayList;
import java.util.HashMap;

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

    static int run(/*@ non_null @*/ Runnable action) { action.run(); return 3; }
}

class Leaf extends Node {
    // Hides the field of Node.
    int v;

    //@ ensures ((Node) this).v == first && v == 5 && w == 0 && next == null;
    /*@ pure @*/ Leaf(int first) { super(first); v = 5; }

    int get() { return v; }

    int touch() { w = 9; g = 8; return 2; }
}

// On the JVM, the lines that start with `//jvm` are code: they note each invariant that is false where it must hold.
class Span {
    //jvm static boolean broken;
    //jvm static final java.util.List<Runnable> ALL = new java.util.ArrayList<>();
    //jvm void check() { broken |= lo > hi; }

    //@ model \bigint width;
    //@ represents width = hi - lo;
    int lo, hi; //@ in width;
    //@ invariant lo <= hi;

    //@ requires from <= to;
    //@ ensures lo == from && hi == to;
    /*@ pure @*/ Span(int from, int to) {
        lo = from;
        hi = to;
        //jvm ALL.add(this::check);
    }

    //@ assignable lo;
    //@ ensures width == 0 && \result == \old(lo) && \result <= lo;
    int close() {
        //jvm check();
        int before = lo;
        lo = hi;
        return before;
    }

    //@ assignable lo;
    //@ ensures \old(width) <= width && width <= \old(width) + 1 && \result == (width == 0 ? 0 : 1);
    int widen() {
        //jvm check();
        if (lo > -9) lo--;
        return lo < hi ? 1 : 0;
    }

    // Only the invariant makes this true.
    //@ ensures \result;
    /*@ pure @*/ boolean isOrdered() {
        //jvm check();
        return lo <= hi;
    }
}

// Its invariant reads another object.
class Mark {
    //jvm void check() { Span.broken |= at > span.hi; }

    /*@ non_null @*/ Span span;
    int at;
    //@ invariant at <= span.hi;

    //@ ensures span == on && at == on.lo;
    /*@ pure @*/ Mark(/*@ non_null @*/ Span on) {
        span = on;
        at = on.lo;
        //jvm Span.ALL.add(this::check);
    }

    //@ assignable at;
    //@ ensures at == span.hi && \result == \old(at) && \result <= at;
    int finish() {
        //jvm check();
        int before = at;
        at = span.hi;
        return before;
    }
}
