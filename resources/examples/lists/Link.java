/** One link, and with it the rest of the list. */
final class Link {
    int item;
    Link next;

    //@ ghost \seq<int> items;
    //@ ghost \locset footprint;

    // The invariant refers to itself, and the length shows that this ends.
    //@ accessible \inv : footprint \measured_by items.size();
    /*@ invariant \subset(\all_fields(this), footprint) && items.size() > 0 && items.get(0) == item;
      @ invariant next == null ==> items.size() == 1;
      @ invariant next != null ==> \subset(\all_fields(next), footprint) && \subset(next.footprint, footprint)
      @     && \disjoint(\all_fields(this), next.footprint) && next.items == items.remove(0) && next.\inv;
      @*/

    //@ requires rest == null || rest.\inv;
    //@ assignable \nothing;
    //@ ensures next == rest && items == (rest == null ? \seq.<int>empty() : rest.items).prepend(first);
    //@ ensures \fresh(\set_minus(footprint, rest == null ? \empty : rest.footprint));
    Link(int first, Link rest) {
        item = first;
        next = rest;
        //@ set items = (rest == null ? \seq.<int>empty() : rest.items).prepend(first);
        //@ set footprint = \set_union(\all_fields(this), rest == null ? \empty : rest.footprint);
    }

    //@ requires 0 <= index && index < items.size();
    //@ accessible footprint;
    //@ ensures \result == items.get(index);
    //@ measured_by index;
    /*@ pure @*/ int get(int index) {
        return index == 0 ? item : next.get(index - 1);
    }
}
