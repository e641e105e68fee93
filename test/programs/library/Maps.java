// options: --timeout 300
import java.util.*;

class Maps {
    enum Colour { RED, GREEN }

    static final class Token {}

    record Point(int x) {}

    static void equalKeys() { // assumes: compare by equals
        Map<Integer, String> names = new HashMap<>();
        names.put(1000, "a");
        names.put(1000, "b");
        names.put(2000, "c");
        //@ assert names.size() == 2 && names.get(1000) == "b";
        names.remove(1000);
        //@ assert names.containsKey(1000); // expect: Assert
    }

    static void otherKeys() {
        Set<Object> seen = new HashSet<>();
        Token a = new Token(), b = new Token();
        seen.add(a);
        seen.add(Colour.RED);
        //@ assert seen.contains(a) && !seen.contains(b) && !seen.contains(Colour.GREEN) && seen.size() == 2;
    }

    static void keysWithTheirOwnEquals() {
        Set<Point> seen = new HashSet<>();
        seen.add(new Point(1));
        seen.add(new Point(1));
        //@ assert seen.size() == 2; // expect: Assert
    }

    //@ requires ages != null && !ages.containsNullValue;
    static int oldest(Map<String, Integer> ages) {
        int best = 0;
        for (String name : ages.keySet()) best = Math.max(best, ages.get(name));
        return best;
    }

    //@ requires ages != null && !ages.containsNullValue;
    static int oldestByValue(Map<String, Integer> ages) {
        int best = 0;
        for (int age : ages.values()) best = Math.max(best, age);
        return best;
    }

    //@ requires ages != null && !ages.containsNullValue;
    static int oldestByEntry(Map<String, Integer> ages) {
        int best = 0;
        for (Map.Entry<String, Integer> entry : ages.entrySet()) best = Math.max(best, entry.getValue());
        return best;
    }

    //@ requires ages != null;
    static int anyAge(Map<String, Integer> ages) {
        for (int age : ages.values()) return age; // expect: Null
        return 0;
    }

    //@ requires ages != null;
    static void overwrite(HashMap<String, Integer> ages) {
        for (String name : ages.keySet()) ages.put(name, 0);
    }

    //@ requires ages != null;
    static void overwriteEntries(HashMap<String, Integer> ages) {
        for (Map.Entry<String, Integer> entry : ages.entrySet()) entry.setValue(0);
    }

    //@ requires ages != null;
    static void addWhileIterating(HashMap<String, Integer> ages) {
        for (String name : ages.keySet()) ages.put("x", 0); // expect: Pre
    }

    static void removeThroughView() {
        Map<String, Integer> ages = new HashMap<>();
        ages.put("a", 1);
        ages.keySet().remove("a");
        //@ assert ages.containsKey("a"); // expect: Assert
    }

    static void addThroughView() {
        new HashMap<String, Integer>().keySet().add("a"); // expect: Pre
    }

    static void nulls() {
        new HashMap<String, String>().put(null, null);
        new Hashtable<String, String>().put("a", null); // expect: Pre
    }

    static void constants() {
        Map<String, Integer> ages = Map.of("a", 1, "b", 2);
        //@ assert ages.get("b") == 2 && ages.getOrDefault("c", 0) == 0;
        Set.of("a", "a"); // expect: Pre
    }

    static void identity() {
        new IdentityHashMap<String, String>().put("a", "b"); // expect: Pre // needs: jdk
    }
}
