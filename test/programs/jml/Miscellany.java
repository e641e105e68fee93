//@ model import org.jmlspecs.models.JMLObjectSet;
class Miscellany {
    Miscellany next;
    int x, y;

    //@ requires next != null;
    void reaches(Miscellany other) {
        //@ assert \reach(this).has(next);
        //@ assert \reach(this).has(other); // expect: Assert
    }

    //@ requires x > 0;
    void comprehension() {
        //@ assert (new JMLObjectSet { Miscellany r | r.x > 0 }).has(this);
        //@ assert (new JMLObjectSet { Miscellany r | r.y > 0 }).has(this); // expect: Assert
    }

    static class Other { }

    void initialized() {
        //@ assert \is_initialized(Miscellany);
        //@ assert \is_initialized(Other); // expect: Assert
    }

    //@ requires x > 0;
    void labelled() {
        //@ show x;
        //@ assert (\lblpos positive x > 0) && \lbl(value, x) > 0;
        //@ assert (\lblneg large x > 1); // expect: Assert
    }

    void forgets() {
        x = y = 1;
        //@ havoc x;
        //@ assert y == 1;
        //@ assert x == 1; // expect: Assert
    }

    void halts() { // assumes: halt
        //@ halt;
        //@ assert false;
    }

    //@ requires n > 0;
    //@ ensures n * n > 0;
    //@ model static pure void lemma(int n) { }

    //@ requires n >= 0;
    static void uses(int n) {
        //@ use lemma(1);
        //@ use lemma(n); // expect: Pre
    }

    //@ signals_only IllegalStateException;
    //@ signals (RuntimeException) \exception instanceof IllegalStateException;
    //@ signals (RuntimeException) \exception == null; // expect: Post
    static void thrown() { throw new IllegalStateException(); }

    static /*@ no_state @*/ int stateless(int n) { return n; }
    static int shared;
    static /*@ no_state @*/ int readsState() { return shared; } // expect: Accessible

    static class Chosen {
        int floor;
        //@ model \bigint above;
        //@ represents above \such_that above > floor;

        void client() {
            //@ assert above > floor;
            //@ assert above == floor + 1; // expect: Assert
        }
    }

    static class Initialized {
        int size = 2;
        //@ ensures size == 3; // expect: Post
        //@ initializer
    }

    //@ requires a != null && \nonnullelements(a) && a.length > 1;
    //@ assignable a[*].x;
    static void fieldsOfElements(Miscellany[] a) {
        a[1].x = 0;
        a[1].y = 0; // expect: Modifies
    }

    // Two links of a recursive group are licensed, and a call forgets them all.
    static class Chain {
        //@ model JMLDataGroup values;
        int value; //@ in values;
        Chain next; //@ maps next.values \into values;

        //@ assignable values;
        void clear() { if (next != null) next.value = 0; }

        //@ requires next != null && next.next != null && next.next.next != null && next.next.next.next != null;
        void farLinks() {
            next.next.next.next.value = 1;
            clear();
            //@ assert next.next.next.next.value == 1; // expect: Assert
        }
    }
}
