class DoublyLinked {
    DoublyLinked prev, next;
    //@ invariant prev != null && next != null && next.prev == this && prev.next == this;

    //@ ensures next == this && prev == this;
    /*@ pure @*/ DoublyLinked() {
        prev = this;
        next = this;
    }

    //@ requires node != null && node != this && node.next == node;
    //@ assignable next, next.prev, node.next, node.prev;
    //@ ensures next == node && node.next == \old(next);
    void insertAfter(DoublyLinked node) {
        node.next = next;
        node.prev = this;
        next.prev = node;
        next = node;
    }

    //@ assignable next, prev, next.prev, prev.next;
    //@ ensures next == this && prev == this;
    void unlink() {
        prev.next = next;
        next.prev = prev;
        next = this;
        prev = this;
    }

    //@ assignable next, prev, next.prev, prev.next;
    //@ ensures next == this && prev == this;
    void unlinkBroken() {
        prev.next = next;
        next.prev = next;
        next = this;
        prev = this;
    } // expect: Invariant
}
