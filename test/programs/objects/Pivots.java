// A pivot's object is never shared, so a client of the group need not see its members.
import java.util.Arrays;

interface Buffer {
    //@ model instance Object state;

    //@ assignable state;
    void reset();
}

class Pivots implements Buffer {
    /*@ pivot non_null @*/ Cursor cursor = new Cursor(); //@ in state; maps cursor.at \into state;
    /*@ pivot non_null @*/ int[] cells = new int[4]; //@ in state; maps cells[*] \into state;
    Object kept;

    public void reset() { // verdict: verified
        cursor.rewind();
        Arrays.fill(cells, 0);
    }

    //@ assignable state;
    void resetTwice() { // verdict: verified
        reset();
        reset();
    }

    //@ assignable state;
    void renew(boolean wanted) { // verdict: verified
        Cursor old = cursor;
        cursor = new Cursor();
        //@ assert cursor != old;
    }

    //@ requires given != null;
    void adopts(Cursor given) {
        cursor = given; // expect: Pivot
    }

    int[] leaksByAssignment() {
        return cells = new int[1]; // expect: Pivot
    }

    void leaksByFill(Object[] all) {
        Arrays.fill(new Object[1], cells); // expect: Pivot
    }

    void leaksByPattern() {
        Object any = cursor;
        if (any instanceof Cursor found) kept = found; // expect: Pivot
    }

    Runnable leaksByLambda() {
        Cursor mine = cursor;
        return () -> { if (mine == null) return; }; // expect: Pivot
    }

    Object leaksByInnerObject() {
        Cursor mine = cursor;
        return new Object() {
            Cursor get() {
                return mine; // expect: Pivot
            }
        };
    }

    //@ ghost Cursor noted;
    void leaksToGhost() {
        //@ set noted = cursor; // expect: Pivot
    }

    //@ assignable state;
    void lendsWithItself() {
        Client.watch(this, cursor); // expect: Pivot
    }

    //@ requires other != null && other != this;
    void lendsWithAnother(Pivots other) { // verdict: verified
        Client.watch(other, cursor);
    }
}

class Cursor {
    int at;
    static Cursor last;

    /*@ pure @*/ Cursor() { // verdict: verified
    }

    //@ assignable at;
    void rewind() { // verdict: verified
        at = 0;
    }

    void publishes() {
        last = this; // expect: Pivot
    }
}

class Client {
    //@ requires buffer != null && cursor != null;
    //@ assignable buffer.state;
    //@ ensures cursor.at == \old(cursor.at);
    static void watch(Buffer buffer, /*@ borrowed @*/ Cursor cursor) { // verdict: verified
        buffer.reset();
    }

    //@ requires buffer != null && mine != null && mine.length > 0;
    //@ ensures mine[0] == \old(mine[0]);
    static void ownArrayIsKept(Buffer buffer, int[] mine) { // verdict: verified
        buffer.reset();
    }

    //@ assignable \nothing;
    void look(Pivots holder, /*@ borrowed @*/ Cursor cursor) { // verdict: verified
    }
}

// Callers of the method above have excluded nothing.
class SureClient extends Client {
    //@ also requires holder != null && cursor != null; assignable holder.state;
    void look(Pivots holder, Cursor cursor) {
        //@ assert holder == null || cursor == null || cursor != holder.cursor; // expect: Assert
    }
}

class Log extends java.io.StringWriter {
    int lines;
}

class Logged {
    //@ model Object state;
    /*@ pivot non_null @*/ Log log = new Log(); //@ maps log.lines \into state;

    void leaksByLibrary() {
        log.append('x'); // expect: Pivot
    }
}

class Step {
    //@ model Object progress;
    boolean isDone; //@ in progress;
    /*@ pivot @*/ Step next; //@ maps next.progress \into progress;

    //@ assignable progress;
    void finish() { // verdict: verified
        isDone = true;
        if (next != null) next.finish();
    }

    //@ assignable isDone;
    void finishWithoutLicence() {
        if (next != null) next.finish(); // expect: Modifies
    }
}

class LibraryPivot {
    /*@ pivot @*/ StringBuilder text; // error: A pivot must hold an array, or an object of a class of the program
}
