// Each of these would let a part be changed, or an invariant be relied on, behind its owner's back.
import java.util.*;

class OwnershipTraps {
    static class Tank {
        int litres;

        //@ ensures litres == 0;
        /*@ pure @*/ Tank() { // verdict: verified
        }
    }

    static class Source {
        Tank get() { // verdict: verified
            return new Tank();
        }
    }

    static class Car extends Source implements Cloneable {
        final /*@ rep non_null @*/ Tank tank = new Tank();
        //@ invariant tank.litres >= 0;

        // It is pure, but its callers may know only the method above it.
        /*@ pure @*/ Tank get() {
            return tank; // expect: Ownership
        }

        public Object clone() throws CloneNotSupportedException {
            return super.clone(); // expect: Ownership
        }

        public int hashCode() { // verdict: verified
            //@ assert tank.litres >= 0;
            return 1;
        }

        void hashesWhileOpen() {
            //@ expose this;
            {
                tank.litres = -1;
                Objects.hashCode(this); // expect: Ownership
                tank.litres = 0;
            }
        }

        Runnable later() {
            return () -> tank.litres = 0; // expect: Ownership
        }
    }

    interface Sink<T> {
        void put(T item);
    }

    static class Drain implements Sink<Tank> {
        public void put(Tank tank) {
            if (tank != null) tank.litres = -1; // expect: Ownership
        }
    }

    static class Plain {
        public void put(Tank tank) { // verdict: verified
            if (tank != null) tank.litres = -1;
        }
    }

    static class Inherits extends Plain implements Sink<Tank> { // expect: Ownership
    }

    static class Link {
        /*@ peer @*/ Link next;

        //@ ensures next == null;
        /*@ pure @*/ Link() { // verdict: verified
        }

        //@ ensures next == rest;
        /*@ pure @*/ Link(/*@ peer @*/ Link rest) { // verdict: verified
            next = rest;
        }

        // The caller takes the new object to be loose.
        //@ requires chain != null;
        Link(Chain chain) {
            Link first = new Link();
            first.next = this;
            chain.adopt(first); // expect: Ownership
        }
    }

    static class Chain {
        /*@ rep @*/ Link head;

        void adopt(/*@ captured @*/ Link link) { // verdict: verified
            head = link;
        }

        void push() { // verdict: verified
            head = new Link(head);
        }

        void pushSubclass() { // verdict: verified
            head = new Link(head) { };
        }

        void build(int n) { // verdict: verified
            Link first = null;
            for (int i = 0; i < n; i++) first = new Link(first);
            head = first;
        }

        //@ requires other != null;
        void stealsThroughPeer(Link other) {
            head = new Link(other); // expect: Ownership
        }
    }

    static class Tree {
        /*@ rep @*/ Tree child;

        /*@ pure @*/ Tree() { // verdict: verified
        }

        static void nests() { // verdict: verified
            Tree a = new Tree();
            a.child = new Tree();
        }

        static void ownsItself() {
            Tree a = new Tree();
            a.child = a; // expect: Ownership
        }
    }

    static class Shelf {
        final /*@ rep non_null @*/ List<String> names = new ArrayList<>();
        int count;
        //@ invariant count == names.size();

        //@ requires count < 10 && name != null;
        void add(String name) { // verdict: verified
            names.add(name);
            count++;
        }

        //@ requires shelf != null;
        static void clearsFromOutside(Shelf shelf) {
            shelf.names.clear(); // expect: Ownership
        }
    }
}
