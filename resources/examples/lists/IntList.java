/**
 * A linked list that is proved against a sequence. Each link records, in ghost fields, its own items and the
 * locations that they rest on, so that a write elsewhere is known to leave it alone.
 */
public final class IntList {
    private Link head;

    //@ public ghost \seq<int> items = \seq.<int>empty();
    //@ public ghost \locset footprint;

    //@ accessible \inv : footprint;
    /*@ private invariant \subset(\all_fields(this), footprint);
      @ private invariant head == null ==> items.size() == 0;
      @ private invariant head != null ==> \subset(\all_fields(head), footprint) && \subset(head.footprint, footprint)
      @     && \disjoint(\all_fields(this), head.footprint) && head.\inv && items == head.items;
      @*/

    //@ assignable \nothing;
    //@ ensures items.size() == 0 && \fresh(footprint);
    public IntList() {
        //@ set footprint = \all_fields(this);
    }

    //@ accessible footprint;
    //@ ensures \result <==> items.size() == 0;
    public /*@ pure @*/ boolean isEmpty() {
        return head == null;
    }

    //@ assignable footprint;
    //@ ensures items == \old(items).prepend(item) && \new_elems_fresh(footprint);
    public void addFirst(int item) {
        head = new Link(item, head);
        //@ set items = head.items;
        //@ set footprint = \set_union(footprint, head.footprint);
    }

    //@ requires items.size() > 0;
    //@ assignable footprint;
    //@ ensures \result == \old(items).get(0) && items == \old(items).remove(0) && \new_elems_fresh(footprint);
    public int removeFirst() {
        int first = head.item;
        head = head.next;
        //@ set items = head == null ? \seq.<int>empty() : head.items;
        return first;
    }

    //@ requires 0 <= index && index < items.size();
    //@ accessible footprint;
    //@ ensures \result == items.get(index);
    public /*@ pure @*/ int get(int index) {
        return head.get(index);
    }

    // Two lists with separate footprints do not disturb each other.
    //@ requires from != null && to != null && from.\inv && to.\inv && \disjoint(from.footprint, to.footprint);
    //@ requires from.items.size() > 0;
    //@ assignable from.footprint, to.footprint;
    //@ ensures from.\inv && to.\inv;
    //@ ensures from.items == \old(from.items).remove(0) && to.items == \old(to.items).prepend(\old(from.items).get(0));
    public static void moveFirst(IntList from, IntList to) {
        to.addFirst(from.removeFirst());
    }
}
