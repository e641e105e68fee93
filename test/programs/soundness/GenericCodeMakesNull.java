import java.util.List;
import java.util.function.Supplier;

// A non_null argument promises nothing where the generic code has nulls of its own.
public class GenericCodeMakesNull {
    static class Box<T> {
        private T content;

        Box(T first) {
            content = first;
        }

        T swap(T next) {
            T old = content;
            content = next;
            return old;
        }
    }

    record Pair<A, B>(A first, B second) {}

    static class Unset<T> {
        T content;
    }

    static class Cleared<T> {
        T content;

        Cleared(T first) {
            content = first;
        }

        void clear() {
            content = null;
        }
    }

    static class Early<T> {
        final T content;

        Early(T first) {
            toString();
            content = first;
        }
    }

    static class Wrapper<T> {
        final /*@ non_null @*/ Unset<T> inner = new Unset<>();

        T get() {
            return inner.content;
        }
    }

    static class Nothing<T> implements Supplier<T> {
        public T get() {
            return null;
        }
    }

    static int box() { // verdict: verified
        return new Box</*@ non_null @*/ String>("a").swap("b").length();
    }

    static void boxOfNull(String maybe) {
        Box</*@ non_null @*/ String> box = new Box<>(maybe); // expect: NonNull
    }

    static int pair(/*@ non_null @*/ Pair</*@ non_null @*/ String, String> pair) {
        pair.first().length();
        return pair.second().length(); // expect: Null
    }

    static int unset(/*@ non_null @*/ Unset</*@ non_null @*/ String> cell) {
        return cell.content.length(); // expect: Null
    }

    static int cleared(/*@ non_null @*/ Cleared</*@ non_null @*/ String> cell) {
        return cell.content.length(); // expect: Null
    }

    static int early(/*@ non_null @*/ Early</*@ non_null @*/ String> cell) {
        return cell.content.length(); // expect: Null
    }

    static int wrapped(/*@ non_null @*/ Wrapper</*@ non_null @*/ String> cell) {
        return cell.get().length(); // expect: Null
    }

    static Supplier</*@ non_null @*/ String> subclass() {
        return new Nothing<>(); // expect: NonNull
    }

    //@ requires list != null && list.size() > 0;
    static <T> T first(List<T> list) {
        return list.get(0);
    }

    static <T> void spoil(/*@ non_null @*/ Box<T> box) {
        box.swap(null);
    }

    //@ requires names != null && names.size() > 0;
    static int firstLength(List</*@ non_null @*/ String> names) { // verdict: verified
        return first(names).length();
    }

    static void spoiled(/*@ non_null @*/ Box</*@ non_null @*/ String> box) {
        spoil(box); // expect: NonNull
    }

    static void spoiledUnseen(/*@ non_null @*/ Box<?> box) { // assumes: behind a wildcard
        spoil(box);
    }

    static <T extends /*@ non_null @*/ Object> int bounded(T value) { // verdict: verified
        return value.hashCode();
    }

    static int outOfBounds() {
        return bounded(null); // expect: NonNull
    }
}
