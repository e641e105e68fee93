import static java.util.Comparator.*;
import static java.util.stream.Collectors.*;

import java.io.*;
import java.util.*;
import java.util.concurrent.*; // needs: jdk
import java.util.function.*;
import java.util.stream.*;

class Accepted<E extends Comparable<? super E>> {
    record Person(String name, int age, List<String> tags) {
        Person { Objects.requireNonNull(name); }
        Person(String name) { this(name, 0, List.of()); }
    }

    enum Sign implements IntUnaryOperator {
        PLUS { public int applyAsInt(int n) { return n; } },
        MINUS { public int applyAsInt(int n) { return -n; } }
    }

    interface Failing<T, X extends Exception> { T get() throws X; }

    static <T, X extends Exception> T attempt(Failing<T, X> action) throws X { return action.get(); }

    class Node { E value; Node next; }

    class Leaf extends Node { E get() { return next.value; } }

    Object streams(List<Person> people) {
        Map<Integer, List<String>> byAge = people.stream().collect(groupingBy(Person::age, TreeMap::new, mapping(Person::name, toList())));
        Map<Boolean, Long> counts = people.stream().collect(partitioningBy(p -> p.age() > 17, counting()));
        people.sort(comparing(Person::name).thenComparingInt(p -> p.age()).reversed());
        people.sort(comparing(p -> p.tags().size(), reverseOrder()));
        String[] tags = people.stream().flatMap(p -> p.tags().stream()).sorted().toArray(String[]::new);
        Optional<String> top = byAge.entrySet().stream().max(Map.Entry.comparingByKey()).map(Map.Entry::getValue).map(l -> l.get(0));
        int total = people.stream().map(Person::age).reduce(0, Integer::sum);
        double mean = IntStream.range(0, total).mapToObj(Integer::valueOf).collect(averagingInt(i -> i));
        Map<String, Person> index = people.stream().collect(toMap(Person::name, Function.identity(), (a, b) -> a, LinkedHashMap::new));
        return Stream.of(counts, tags, top, mean, index).map(Object::toString).collect(collectingAndThen(toList(), Collections::unmodifiableList));
    }

    Object inference(boolean b, List<? extends E> some, List raw, ExecutorService pool) throws IOException {
        var mixed = List.of(1, 2.5, "three");
        List<? extends Number> numbers = b ? List.of(1) : Arrays.asList(1.0, 2L);
        E best = Collections.max(some);
        List<String> unchecked = new ArrayList<>(raw);
        Map<String, List<Set<Integer>>> nested = new HashMap<>(Map.of("a", List.of(new HashSet<>())));
        Future<Integer> value = pool.submit(() -> 1);
        Future<?> effect = pool.submit(() -> {});
        Function<Integer, Function<Integer, Integer>> curried = x -> y -> x + y;
        Comparator<E> order = new Comparator<>() { public int compare(E x, E y) { return x.compareTo(y); } };
        int quiet = attempt(() -> 1);
        int loud = attempt(() -> System.in.read());
        long widened = Objects.requireNonNull(quiet);
        Runnable both = (Runnable & Serializable) () -> {};
        var anonymous = new Object() { int field = 1; };
        CompletableFuture<String> later = CompletableFuture.supplyAsync(() -> 1).thenCompose(n -> CompletableFuture.completedFuture("" + n));
        return anonymous.field + new Leaf().get().compareTo(best);
    }

    static class Hiding extends WeakHashMap<String, String> { Entry<?> own; }

    static class Entry<T> {}

    static void store(Map<String, Object> into, Map<String, ? super Object> from) { store(from, into); }

    int scopes(Object any, Sign sign) {
        if (!(any instanceof String text) || text.isEmpty()) return 0;
        class Local { int twice() { return 2 * text.length(); } }
        return switch (sign) {
            case PLUS -> new Local().twice();
            case MINUS -> { int n = text.length(); yield -n; }
        };
    }
}
