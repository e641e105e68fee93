import java.util.*;

// A container keeps its type argument's nullness under every name.
public class TypeArgumentConversions {
    /*@ non_null @*/ List</*@ non_null @*/ String> names = new ArrayList<>();

    static void take(List<String> any) {}

    static void look(List<? extends String> any) {}

    static void fill(List<? super String> any) {}

    static /*@ pure @*/ int count(List<String> any) {
        return 0;
    }

    void assignments(List<String> plain) {
        List<String> alias = names; // expect: NonNull
        List</*@ non_null @*/ String> claimed = plain; // expect: NonNull
        Collection</*@ non_null @*/ String> same = names;
    }

    void arguments() {
        take(names); // expect: NonNull
        fill(names); // expect: NonNull
    }

    int harmless() { // verdict: verified
        look(names);
        return count(names);
    }

    Iterable<String> result() {
        return names; // expect: NonNull
    }

    Object arms(boolean which, List<String> plain) {
        List<String> either = which ? plain : names; // expect: NonNull
        return (which ? plain : names).toString(); // expect: NonNull // allow: Null
    }

    void casts(Collection<String> plain) {
        if (plain instanceof List</*@ non_null @*/ String> list) {} // expect: NonNull
        if (names instanceof ArrayList) {
            Object list = (ArrayList<String>) names; // expect: NonNull
        }
    }

    void nested(List<List</*@ non_null @*/ String>> rows, List</*@ non_null @*/ String>[] array) {
        List<? extends List<String>> wide = rows; // expect: NonNull
        List<String>[] other = array; // expect: NonNull
        List<?> any = rows;
    }

    void inferredLocal() {
        var alias = names;
        alias.add(null); // expect: NonNull // allow: Pre
    }

    void captured() {
        var alias = names;
        new Object() {
            void spoil() {
                if (alias != null) alias.add(null); // expect: NonNull // allow: Pre
            }
        };
    }

    void factories(/*@ non_null @*/ String set, String maybe, /*@ non_null @*/ List<String> plain) {
        List</*@ non_null @*/ String> good = Arrays.asList(set, "b");
        List</*@ non_null @*/ String> copy = new ArrayList<>(good);
        List<String> looser = new ArrayList<>(good);
        List</*@ non_null @*/ String> bad = Arrays.asList(set, maybe); // expect: NonNull
        List</*@ non_null @*/ String> stricter = new ArrayList<>(plain); // expect: NonNull
    }

    //@ requires names.modifiable && names.permitsNull && names.backingMap == null;
    void addsAll() { // verdict: verified
        names.addAll(List.of("a"));
    }

    //@ requires any != null && any.modifiable && any.permitsNull;
    static void wildcard(List<?> any) { // assumes: behind a wildcard
        any.add(null);
    }

    static int bounded(/*@ non_null @*/ List<? extends /*@ non_null @*/ CharSequence> texts) { // verdict: verified
        return texts.isEmpty() ? 0 : texts.get(0).length();
    }

    static int unbounded(/*@ non_null @*/ List<? extends CharSequence> texts) {
        return texts.isEmpty() ? 0 : texts.get(0).length(); // expect: Null
    }

    static class Base {
        void accept(List<String> list) {}

        List</*@ non_null @*/ String> give() {
            return null;
        }
    }

    static class Derived extends Base {
        void accept(List</*@ non_null @*/ String> list) {} // expect: NonNull

        List<String> give() { // expect: NonNull
            return null;
        }
    }

    static class Names extends ArrayList</*@ non_null @*/ String> {}

    static int supertype(/*@ non_null @*/ Names all) {
        List<String> alias = all; // expect: NonNull
        return all.isEmpty() ? 0 : all.get(0).length();
    }
}
