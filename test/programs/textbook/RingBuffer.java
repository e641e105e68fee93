class RingBuffer {
    private /*@ spec_public @*/ final int[] items;
    private /*@ spec_public @*/ int head, count;
    //@ public invariant items != null && 0 < items.length && items.length <= 1000000;
    //@ public invariant 0 <= head && head < items.length && 0 <= count && count <= items.length;

    //@ requires 0 < capacity && capacity <= 1000000;
    //@ ensures count == 0 && items.length == capacity;
    public RingBuffer(int capacity) {
        items = new int[capacity];
    }

    //@ requires 0 <= i && i < count;
    //@ ensures \result == items[(head + i) % items.length];
    public /*@ pure @*/ int get(int i) {
        return items[(head + i) % items.length];
    }

    //@ requires count < items.length;
    //@ assignable count, items[*];
    //@ ensures count == \old(count) + 1 && get(count - 1) == x;
    //@ ensures (\forall int i; 0 <= i && i < count - 1; get(i) == \old(get(i)));
    public void put(int x) {
        items[(head + count) % items.length] = x;
        count++;
    }

    //@ requires count > 0;
    //@ assignable head, count;
    //@ ensures count == \old(count) - 1 && \result == \old(get(0));
    //@ ensures (\forall int i; 0 <= i && i < count; get(i) == \old(get(i + 1)));
    public int take() {
        int x = items[head];
        head = (head + 1) % items.length;
        count--;
        return x;
    }

    //@ requires count > 0;
    //@ assignable head, count;
    //@ ensures count == \old(count) - 1 && \result == \old(get(0));
    //@ ensures (\forall int i; 0 <= i && i < count; get(i) == \old(get(i + 1)));
    public int takeBroken() {
        int x = items[head];
        head = head + 1;
        count--;
        return x; // expect: Invariant
    }
}
