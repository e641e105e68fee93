// What has a read frame survives writes outside it, once the frame is proved.
interface Store {
    //@ model instance \locset footprint;
    //@ accessible footprint : footprint;
    //@ accessible \inv : footprint;

    //@ accessible footprint;
    //@ ensures \result == size();
    /*@ pure @*/ int size();

    //@ assignable footprint;
    //@ ensures size() == 0 && \new_elems_fresh(footprint);
    void clear();
}

final class ArrayStore implements Store {
    private int[] count = new int[1];
    //@ private invariant count != null && count.length == 1;
    //@ private represents footprint = \set_union(\singleton(count), count[*]);

    public int size() { // verdict: verified
        return count[0];
    }

    public void clear() { // verdict: verified
        count[0] = 0;
    }

    void spoil() {
        count = new int[2];
    } // expect: Invariant
}

class ReadFrames {
    //@ requires a != null && b != null && a.\inv && b.\inv && \disjoint(a.footprint, b.footprint);
    //@ ensures a.size() == \old(a.size());
    static void apart(Store a, Store b) { // verdict: verified
        b.clear();
    }

    //@ requires a != null && b != null && a != b && a.\inv && b.\inv;
    //@ ensures a.\inv; // expect: Post
    static void mayOverlap(Store a, Store b) {
        b.clear();
    }

    //@ requires a != null;
    static int withoutInvariant(Store a) {
        return a.size(); // expect: Invariant
    }
}

// A frame holds only while the invariants that its proof assumed do.
final class Switch {
    boolean usesSpare;
    int main;
    int spare;
    //@ invariant !usesSpare;
    //@ accessible \inv : \singleton(usesSpare);
    //@ model int value; represents value = usesSpare ? spare : main;
    //@ accessible value : \locset(usesSpare, main);

    Switch() { // verdict: verified
    }
}

final class Panel {
    /*@ non_null @*/ final Switch part = new Switch();
    //@ model int shown; represents shown = part.value;
    //@ accessible shown : \locset(part.usesSpare, part.main); // expect: Accessible
}

// The invariants of an ordinary superclass are still owed of every object.
class Divider {
    int divisor = 1;
    //@ invariant divisor > 0;

    int share() { // verdict: verified
        return 10 / divisor;
    }
}

class ExplicitDivider extends Divider {
    //@ accessible \inv : this.*;

    static int spoils() {
        ExplicitDivider it = new ExplicitDivider();
        it.divisor = 0;
        return it.share(); // expect: Invariant
    }
}

// A new object would change the value, with no write at all.
final class Census {
    int n;
    //@ model boolean isAlone; represents isAlone = (\forall Census c; c == this);
    //@ accessible isAlone : \empty; // expect: Accessible
}

final class Ring {
    Ring next;
    int rank;
    //@ model \bigint length; represents length = next == null ? 0 : next.length + 1; // allow: Termination
    //@ accessible length : \everything \measured_by rank; // expect: Termination

    //@ requires next == this;
    void provesNothing() {
        //@ assert length == length + 1; // expect: Assert
    }
}

final class Chain {
    final Chain next;
    //@ model \bigint length; represents length = next == null ? 1 : next.length + 1;

    //@ ensures length == (rest == null ? 1 : rest.length + 1);
    /*@ pure @*/ Chain(Chain rest) { // verdict: verified
        next = rest;
    }
}

final class Loop {
    final Loop next;
    //@ model \bigint length; represents length = next == null ? 1 : next.length + 1; // caution: without a measure

    //@ ensures false; // expect: Post
    Loop() {
        next = this;
        //@ assert length == length;
    }
}
