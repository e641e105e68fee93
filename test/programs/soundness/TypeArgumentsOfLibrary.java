import java.util.*;
import java.util.function.*;

//@ non_null_by_default
public class TypeArgumentsOfLibrary {
    static int absent(HashMap<String, String> map) {
        return map.get("key").length(); // expect: Null
    }

    static int present(HashMap<String, String> map) { // verdict: verified
        return map.containsKey("key") ? map.get("key").length() : 0;
    }

    static int presentButNullable(HashMap<String, /*@ nullable @*/ String> map) {
        return map.containsKey("key") ? map.get("key").length() : 0; // expect: Null
    }

    static int otherwise(Map<String, String> map) { // verdict: verified
        map.getOrDefault("key", null);
        return map.getOrDefault("key", "").length();
    }

    static int emptyQueue(Queue<String> queue) {
        return queue.peek().length(); // expect: Null
    }

    static int filledQueue(Queue<String> queue) { // verdict: verified
        return queue.isEmpty() ? 0 : queue.peek().length();
    }

    static boolean entries(Map<String, String> map) { // verdict: verified
        for (var entry : map.entrySet()) if (entry.getKey().isEmpty() || entry.getValue().isEmpty()) return true;
        return false;
    }

    static boolean unboxes(List<Integer> numbers) { // verdict: verified
        for (int each : numbers) if (each == 0) return true;
        return false;
    }

    static List<String> copies(List<String> names) { // verdict: verified
        return List.copyOf(names);
    }

    static boolean optional(Optional<String> name) { // verdict: verified
        return name.orElse(null) == null;
    }

    static List<String> fromArray(String[] names) { // assumes: never to hold null
        return Arrays.asList(names);
    }

    static Function<String, Integer> lambda() { // verdict: verified
        return (text) -> text.length();
    }

    static Function<String, Integer> reference() { // verdict: verified
        return String::length;
    }

    static Function</*@ nullable @*/ String, Integer> lambdaGivenNull() {
        return (text) -> text.length(); // expect: Null
    }

    static Supplier<String> lambdaGivesNull() {
        return () -> null; // expect: NonNullResult
    }

    static int applies(Function<String, String> function) {
        function.apply("").length();
        return function.apply(null).length(); // expect: NonNull
    }

    //@ nullable_by_default
    static class Length implements ToIntFunction</*@ non_null @*/ String>, Supplier</*@ non_null @*/ String> {
        String text;

        public int applyAsInt(String given) { // verdict: verified
            return given.length();
        }

        public String get() {
            return text; // expect: NonNullResult
        }

        int direct() {
            return applyAsInt(text); // expect: NonNull
        }
    }

    //@ nullable_by_default
    static class Source {
        public String get() {
            return null;
        }
    }

    static class Adopter extends Source implements Supplier<String> {} // expect: NonNull
}
