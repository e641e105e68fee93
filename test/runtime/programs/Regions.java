// Sets of locations as values and as frames, and explicit invariants.
public class Regions {
    static final class Cell {
        int item;
        int spare;
        Cell next;
        //@ ghost \locset nodes;

        //@ accessible \inv : nodes; // caution: cannot be executed
        //@ invariant \subset(\all_fields(this), nodes) && item >= 0;

        //@ ensures \fresh(\set_minus(nodes, rest == null ? \empty : rest.nodes));
        Cell(Cell rest) {
            next = rest;
            //@ set nodes = \set_union(\all_fields(this), rest == null ? \empty : rest.nodes);
        }

        //@ assignable nodes;
        //@ ensures nodes == \old(nodes) && \new_elems_fresh(nodes);
        void writeNext() { next.item = 1; }

        //@ assignable nodes; // violates: Modifies
        void writeOther(Cell other) { other.item = 1; }

        //@ assignable \set_minus(nodes, \singleton(spare)); // violates: Modifies
        void writeLeftOut() { item = 1; spare = 1; }

        //@ assignable nodes; // violates: Modifies
        //@ ensures \new_elems_fresh(nodes); // violates: Post
        void widenFirst(Cell other) {
            //@ set nodes = \set_union(nodes, \singleton(other.spare));
            other.spare = 1;
        }
    }

    static class Owner {
        /*@ rep @*/ int[] part = new int[1]; // caution: ownership is not followed

        //@ assignable part; // caution: allows every write
        void write() { part[0] = 1; }
    }

    //@ assignable (\infinite_union int i; 0 <= i && i < n; \singleton(all[i].spare));
    static void clear(Cell[] all, int n) {
        for (int i = 0; i < n; i++) all[i].spare = 0;
    }

    //@ assignable \intersect(a[0 .. 1], a[1 .. 2]); // violates: Modifies
    static void fill(int[] a) {
        a[1] = 1;
        a[2] = 1;
    }

    public static void main(String[] args) {
        Cell list = new Cell(new Cell(null));
        Cell other = new Cell(null);
        //@ assert list.\inv && \disjoint(list.nodes, other.nodes, \empty) && !\subset(list.nodes, list.next.nodes);
        //@ assert \disjoint(list.nodes, list.next.nodes); // violates: Assert
        list.writeNext();
        list.writeOther(other);
        list.writeLeftOut();
        list.widenFirst(other);
        clear(new Cell[] {list, other}, 2);
        fill(new int[3]);
        new Owner().write();
        other.item = -1;
        //@ assert other.\inv; // violates: Assert
        System.out.println(list.item);
    }
}
