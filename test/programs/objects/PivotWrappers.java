// A group that recurses through pivots still holds no object of a client.
abstract class PivotWrappers {
    //@ model Object state;

    //@ assignable state;
    abstract int next();

    //@ requires out != null && out.length > 1;
    //@ assignable state, out[*];
    //@ ensures out[0] == 7;
    void readTwo(int[] out) { // verdict: verified
        out[0] = 7;
        out[1] = next();
    }
}

final class Buffered extends PivotWrappers {
    /*@ pivot non_null @*/ int[] cells = new int[1]; //@ maps cells[*] \into state;

    int next() { // verdict: verified
        return cells.length > 0 ? cells[0] = 1 : 0;
    }
}

final class Filtered extends PivotWrappers {
    /*@ pivot non_null @*/ PivotWrappers source = new Buffered(); //@ maps source.state \into state;

    int next() { // verdict: verified
        return source.next();
    }

    void forgetsDeepState() {
        if (source instanceof Filtered a && a.source instanceof Filtered b && b.source instanceof Filtered c
                && c.source instanceof Buffered last && last.cells.length > 0) {
            int before = last.cells[0];
            next();
            //@ assert last.cells[0] == before; // expect: Assert
        }
    }
}
