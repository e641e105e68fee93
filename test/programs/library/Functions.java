import java.util.*;
import java.util.function.Function;

// A lambda that is handed straight to the library.
class Functions {
    int calls;

    //@ ensures \result == 1;
    static int mergeInto() {
        Map<String, Integer> counts = new HashMap<>();
        counts.merge("a", 1, Integer::sum);
        return counts.get("a");
    }

    static void mergeMayRemove() {
        Map<String, Integer> counts = new HashMap<>();
        counts.put("a", 1);
        counts.merge("a", 1, (a, b) -> null);
        //@ assert counts.containsKey("a"); // expect: Assert
    }

    //@ requires names != null && !names.containsNull;
    //@ assignable \nothing;
    static void print(List<String> names) {
        names.forEach(name -> System.out.println(name.length()));
    }

    //@ requires names != null;
    static void printAny(List<String> names) {
        names.forEach(name -> System.out.println(name.length())); // expect: Null
    }

    //@ requires names != null && calls == 0;
    void countCalls(List<String> names) {
        names.forEach(name -> calls = 1);
        //@ assert calls == 0; // expect: Assert
    }

    private boolean note() {
        calls = 1;
        return true;
    }

    //@ requires name != null && calls == 0;
    void throughHelper(Optional<String> name) {
        name.filter(each -> note());
        //@ assert calls == 0; // expect: Assert
    }

    //@ requires name != null;
    //@ assignable \nothing;
    static int length(Optional<String> name) {
        return name.map(String::length).orElse(0);
    }

    //@ requires names != null && !names.containsNull;
    static long longOnes(List<String> names) { // assumes: used once
        return names.stream().filter(name -> name.length() > 3).map(String::trim).filter(String::isEmpty).count();
    }

    //@ requires names != null && !names.containsNull;
    static long mappedToNull(List<String> names) {
        return names.stream().map(name -> (String) null).filter(name -> name.isEmpty()).count(); // expect: Null
    }

    //@ requires names != null && names.settable && !names.containsNull;
    static void byLength(List<String> names) {
        names.sort((a, b) -> Integer.compare(a.length(), b.length()));
    }

    //@ requires names != null && names.settable;
    void countComparisons(List<String> names) {
        names.sort((a, b) -> calls = 0); // expect: Pre
    }

    //@ requires name != null && mapper != null;
    static void passesOnExceptions(Optional<String> name, Function<String, String> mapper) {
        try {
            name.map(mapper);
        } catch (IllegalStateException e) {
            //@ unreachable; // expect: Reachable
        }
    }
}
