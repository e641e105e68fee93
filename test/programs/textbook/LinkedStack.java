class LinkedStack {
    static class Node {
        final int value;
        final Node next;
        final int length;
        //@ invariant length == (next == null ? 1 : next.length + 1) && length > 0;

        //@ requires next == null || next.length < Integer.MAX_VALUE;
        //@ ensures this.value == value && this.next == next;
        /*@ pure @*/ Node(int value, Node next) {
            this.value = value;
            this.next = next;
            length = next == null ? 1 : next.length + 1;
        }
    }

    Node top;
    int size;
    //@ invariant size == (top == null ? 0 : top.length);

    //@ requires size < Integer.MAX_VALUE;
    //@ assignable top, size;
    //@ ensures size == \old(size) + 1 && top.value == x && top.next == \old(top);
    void push(int x) {
        top = new Node(x, top);
        size++;
    }

    //@ requires size > 0;
    //@ assignable top, size;
    //@ ensures size == \old(size) - 1 && \result == \old(top.value);
    int pop() {
        int x = top.value;
        top = top.next;
        size--;
        return x;
    }

    //@ ensures \result == size;
    /*@ pure @*/ int count() {
        int n = 0;
        //@ loop_invariant n >= 0 && n + (p == null ? 0 : p.length) == size;
        //@ decreases size - n;
        for (Node p = top; p != null; p = p.next) n++;
        return n;
    }

    //@ ensures \result == size; // expect: Post
    /*@ pure @*/ int countBroken() {
        int n = 0;
        //@ loop_invariant n >= 0 && n + (p == null ? 0 : p.length) == size;
        //@ decreases size - n;
        for (Node p = top; p.next != null; p = p.next) n++; // expect: Null
        return n;
    }
}
