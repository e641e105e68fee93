// Each bound holds whatever the size of an object is on the machine that runs it.
public class Stack {
    static final class Node {
        final int value;
        final Node next;

        /*@ pure @*/ Node(int value, Node next) {
            this.value = value;
            this.next = next;
        }
    }

    private /*@ spec_public @*/ Node top;

    //@ assignable top;
    //@ working_space \object_space(\type(Node));
    public void push(int value) {
        top = new Node(value, top);
    }

    //@ requires top != null;
    //@ assignable top;
    //@ working_space 0;
    public int pop() {
        int value = top.value;
        top = top.next;
        return value;
    }

    //@ requires values != null;
    //@ assignable top;
    //@ working_space values.length * \working_space(push(0));
    public void pushAll(int[] values) {
        //@ loop_invariant 0 <= i && i <= values.length;
        //@ loop_invariant \current_working_space <= i * \working_space(push(0));
        for (int i = 0; i < values.length; i++) push(values[i]);
    }
}
