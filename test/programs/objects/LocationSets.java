// A frame that names a set of locations means its members on entry.
final class LocationSets {
    int left;
    int right;
    int[] cells;
    static int total;
    //@ ghost \locset area;

    //@ assignable \set_minus(\all_fields(this), \singleton(right));
    void writesTheRest() { // verdict: verified
        left = 1;
    }

    //@ assignable \set_minus(\all_fields(this), \singleton(right));
    void writesWhatIsLeftOut() {
        right = 1; // expect: Modifies
    }

    //@ assignable \all_fields(this);
    void writesStatic() {
        total = 1; // expect: Modifies
    }

    //@ requires cells != null && cells.length > 3 && \subset(cells[1 .. 2], area);
    //@ assignable area;
    void writesElement() { // verdict: verified
        cells[2] = 0;
    }

    //@ requires cells != null && cells.length > 3 && \subset(cells[1 .. 2], area);
    //@ assignable area;
    void writesNextElement() {
        cells[3] = 0; // expect: Modifies
    }

    //@ assignable area, \singleton(area);
    void widensFirst() {
        //@ set area = \set_union(area, \singleton(left));
        left = 1; // expect: Modifies
    }

    //@ assignable area;
    void touch() { // verdict: verified
    }

    //@ requires cells != null && cells.length > 0 && \disjoint(area, \locset(left, total, cells, cells[0]));
    //@ ensures left == \old(left) && total == \old(total) && cells[0] == \old(cells[0]);
    void keepsWhatIsOutside() { // verdict: verified
        touch();
    }

    //@ requires \disjoint(area, \singleton(left));
    //@ ensures right == \old(right); // expect: Post
    void forgetsWhatMayBeInside() {
        touch();
    }

    //@ assignable \strictly_nothing;
    void newObjectIsOutside() { // verdict: verified
        int[] made = new int[1];
        //@ assert \disjoint(area, made[*]) && \fresh(\locset(made[0]));
    }

    //@ requires 0 <= n && \nonnullelements(all) && n <= all.length;
    //@ assignable (\infinite_union int i; 0 <= i && i < n; \singleton(all[i].left));
    static void clearsPrefix(LocationSets[] all, int n) { // verdict: verified
        for (int k = 0; k < n; k++) all[k].left = 0;
    }

    //@ requires \nonnullelements(all) && all.length > 0;
    //@ assignable (\infinite_union int i; 0 <= i && i < all.length; \singleton(all[i].left));
    static void clearsAnotherField(LocationSets[] all) {
        all[0].right = 0; // expect: Modifies
    }
}

class MisusedSets {
    int n;

    //@ requires \subset(\singleton(n)); // error: needs two sets
    void tooFew() {
    }

    //@ requires \disjoint(n + 1, \empty); // error: Expected a set of locations
    void notASet() {
    }

    void local(int k) {
        //@ assert \singleton(k) != \empty; // error: no local variable
    }
}
