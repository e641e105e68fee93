class GrowingStack {
    private /*@ spec_public @*/ int[] items = new int[4];
    private /*@ spec_public @*/ int size;
    //@ public invariant items != null && items.length > 0 && 0 <= size && size <= items.length;

    //@ requires size < 1000000;
    //@ assignable size, items, items[size];
    //@ ensures size == \old(size) + 1 && items[size - 1] == x;
    //@ ensures (\forall int k; 0 <= k && k < size - 1; items[k] == \old(items[k]));
    public void push(int x) {
        if (size == items.length) {
            int[] bigger = new int[2 * size];
            System.arraycopy(items, 0, bigger, 0, size);
            items = bigger;
        }
        items[size++] = x;
    }

    //@ requires size < 1000000;
    //@ assignable size, items, items[size];
    //@ ensures size == \old(size) + 1 && items[size - 1] == x;
    //@ ensures (\forall int k; 0 <= k && k < size - 1; items[k] == \old(items[k])); // expect: Post
    public void pushBroken(int x) {
        if (size == items.length) {
            int[] bigger = new int[2 * size];
            System.arraycopy(items, 0, bigger, 0, size - 1);
            items = bigger;
        }
        items[size++] = x;
    }

    //@ requires size > 0;
    //@ assignable size;
    //@ ensures size == \old(size) - 1 && \result == items[size];
    public int pop() {
        return items[--size];
    }
}
