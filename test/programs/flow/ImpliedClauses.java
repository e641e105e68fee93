// Routines outside a labelled class that can still change what is low.
class Board {
    /*@ low @*/ static int posted;
    /*@ low non_null @*/ final int[] slots = new int[1];
    //@ invariant slots.length == 1;
    private /*@ non_null @*/ int[] notes = new int[1];
    //@ private invariant notes.length == 1;

    static void post() { posted = 1; }

    void note(int secret) { notes[0] = secret; }

    void put(/*@ low @*/ int open) { slots[0] = open; }
}

class ImpliedClauses {
    //@ requires b != null;
    static void poke(Board b, int secret) { b.slots[0] = secret; } // expect: Flow

    static void hint(boolean secret) { // expect: Flow
        if (secret) Board.post();
    }

    static void always(boolean secret) { Board.post(); }

    static Runnable later(int secret) { return () -> Board.posted = secret; } // expect: Flow

    static Runnable laterOpen() { return () -> Board.posted = 2; }

    // Nothing low can hold this array.
    //@ requires cells != null && cells.length > 0;
    static void elsewhere(long[] cells, int secret) { cells[0] = secret; Board.post(); }
}

class Quiet {
    /*@ low @*/ int shown;
    int pin;

    /*@ low @*/ int tell() { return shown; }
}

// Callers of Quiet.tell rely on the implied clause, which an override cannot replace.
class Loud extends Quiet {
    //@ also determines \low \by \itself \declassifies pin;
    int tell() { return pin; } // expect: Flow
}

class Link {
    /*@ low @*/ int value;
    /*@ low @*/ Link next;

    Link() { }

    Link(/*@ low @*/ int value) { this.value = value; }

    void extend(/*@ low @*/ int open) {
        Link second = new Link(), third = new Link(open);
        second.next = third;
        next = second;
    }

    void extendWithSecret(int secret) { // expect: Flow
        Link second = new Link(), third = new Link();
        third.value = secret;
        second.next = third;
        next = second;
    }
}
