// A library may find an exposed object inside what it is given, and call an override that relies on its invariants.
import java.util.*;

class OwnershipCallbacks {
    static class Part {
    }

    record Wrapper(OwnershipCallbacks inner) {
    }

    /*@ rep @*/ Part part;
    int divisor = 1;
    //@ invariant divisor > 0;

    public int hashCode() { // verdict: verified
        return 1 / divisor;
    }

    void inRecord() {
        Wrapper wrapper = new Wrapper(this);
        //@ expose this;
        {
            divisor = 0;
            wrapper.hashCode(); // expect: Ownership
            divisor = 1;
        }
    }

    void inArray() {
        OwnershipCallbacks[] all = {this};
        //@ expose this;
        {
            divisor = 0;
            Arrays.hashCode(all); // expect: Ownership
            divisor = 1;
        }
    }

    void whileClosed() { // verdict: verified
        Objects.hashCode(this);
    }
}

// Code that exposes an object knows nothing of what was inferred about it.
final class InferredWhileOpen {
    /*@ rep @*/ OwnershipCallbacks.Part part;
    private int divisor = 1;

    int share() {
        return 10 / divisor; // expect: ZeroDiv
    }

    //@ requires any instanceof InferredWhileOpen && \owner(any) == null && !\consistent((InferredWhileOpen) any);
    static void spoil(Object any) {
        ((InferredWhileOpen) any).divisor = 0;
    }
}
