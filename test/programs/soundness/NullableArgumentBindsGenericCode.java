// options: --profile openjml
// Once a type parameter is given a nullable argument, its class may no longer take the values to be non-null.
public class NullableArgumentBindsGenericCode {
    static class Cell<T> {
        final T content;

        Cell(T first) {
            content = first;
        }

        int hash() {
            return content.hashCode(); // expect: Null
        }
    }

    static class Holder<T> {
        final Cell<T> cell;

        Holder(T first) { // verdict: verified
            cell = new Cell<>(first);
        }
    }

    static class Strict<T> {
        final T content;

        Strict(T first) {
            content = first;
        }

        int hash() { // verdict: verified
            return content.hashCode();
        }
    }

    static int maybe() {
        Holder</*@ nullable @*/ String> holder = new Holder<>(null);
        return holder.cell.content.length(); // expect: Null
    }

    static int surely() { // verdict: verified
        Holder<String> holder = new Holder<>("");
        return holder.cell.content.length();
    }

    static Holder<String> refused() {
        return new Holder<>(null); // expect: NonNull
    }
}

// Under the default, a class's own type and what is inferred fit the written ones.
class NonNullChain<T> {
    /*@ nullable @*/ NonNullChain<T> next;

    NonNullChain<T> linked(NonNullChain<T> other) { // verdict: verified
        other.next = this;
        return this;
    }

    static java.util.List<String> inferred(String name) { // verdict: verified
        var names = java.util.List.of(name);
        return names;
    }
}
