class MaxHeap {
    private /*@ spec_public @*/ final int[] heap = new int[100];
    private /*@ spec_public @*/ int size;
    //@ public invariant 0 <= size && size <= heap.length;
    //@ public invariant (\forall int k; 0 < k && k < size; heap[(k - 1) / 2] >= heap[k]);

    //@ requires size < heap.length;
    //@ assignable size, heap[*];
    //@ ensures size == \old(size) + 1;
    public void insert(int x) {
        int i = size++;
        heap[i] = x;
        //@ loop_invariant 0 <= i && i < size;
        //@ loop_invariant (\forall int k; 0 < k && k < size && k != i; heap[(k - 1) / 2] >= heap[k]);
        //@ loop_invariant i > 0 ==> (\forall int k; 0 < k && k < size && (k - 1) / 2 == i; heap[(i - 1) / 2] >= heap[k]);
        //@ decreases i;
        while (i > 0 && heap[(i - 1) / 2] < heap[i]) {
            int parent = (i - 1) / 2;
            int t = heap[parent]; heap[parent] = heap[i]; heap[i] = t;
            i = parent;
        }
    }

    //@ requires size <= heap.length;
    //@ assignable size, heap[*];
    //@ ensures size == \old(size) + 1;
    public void insertBroken(int x) {
        int i = size++;
        heap[i] = x; // expect: IndexTooBig
        //@ loop_invariant 0 <= i && i < size;
        //@ loop_invariant (\forall int k; 0 < k && k < size && k != i; heap[(k - 1) / 2] >= heap[k]);
        //@ loop_invariant i > 0 ==> (\forall int k; 0 < k && k < size && (k - 1) / 2 == i; heap[(i - 1) / 2] >= heap[k]);
        //@ decreases i;
        while (i > 0 && heap[(i - 1) / 2] < heap[i]) {
            int parent = (i - 1) / 2;
            int t = heap[parent]; heap[parent] = heap[i]; heap[i] = t;
            i = parent;
        }
    }
}
