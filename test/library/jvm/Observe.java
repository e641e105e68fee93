import java.io.*;
import java.lang.reflect.*;
import java.util.*;

/**
 * Calls the methods listed on standard input, one `class name type...` to a line, with seeded arguments. It prints one
 * line of JSON for each call, and an empty line before each run of calls that shares objects.
 */
public class Observe {
    record Target(int index, Executable routine) {
        boolean needsReceiver() {
            return routine instanceof Method && !Modifier.isStatic(routine.getModifiers());
        }
    }

    static final PrintStream OUT = new PrintStream(new BufferedOutputStream(System.out), false);
    static final int STEPS = 24, MOST_LIVE = 6;

    public static void main(String[] words) throws Exception {
        long seed = Long.parseLong(words[0]);
        int calls = Integer.parseInt(words[1]), runs = Integer.parseInt(words[2]);
        List<String> lines = new BufferedReader(new InputStreamReader(System.in)).lines().toList();
        List<Target> ofCollections = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            Target target = new Target(index, find(lines.get(index).split(" ")));
            boolean isInRuns = concernsCollections(target.routine);
            if (isInRuns) ofCollections.add(target);
            // The runs would seldom reach every case of these.
            boolean isRare = target.routine instanceof Constructor || target.routine.getDeclaringClass() == Vector.class;
            // A method keeps its calls when others come to be specified.
            Random random = new Random(31 * seed + lines.get(index).hashCode());
            if (!isInRuns || isRare) for (int i = 0; i < calls; i++) single(target, new Samples(random, i));
        }
        Random random = new Random(seed);
        for (int i = 0; i < runs; i++) {
            Target favourite = ofCollections.get(i % ofCollections.size());
            sequence(ofCollections, favourite, i % 10 == 0, new Samples(random, -1));
        }
        OUT.flush();
    }

    static Executable find(String[] words) throws Exception {
        Class<?> owner = typeNamed(words[0]);
        Class<?>[] types = new Class<?>[words.length - 2];
        for (int i = 0; i < types.length; i++) types[i] = typeNamed(words[i + 2]);
        return words[1].equals("<init>") ? owner.getConstructor(types) : owner.getMethod(words[1], types);
    }

    static Class<?> typeNamed(String name) throws ClassNotFoundException {
        if (name.endsWith("[]")) return typeNamed(name.substring(0, name.length() - 2)).arrayType();
        for (Class<?> each : Samples.PRIMITIVES.keySet()) if (each.getName().equals(name)) return each;
        return Class.forName(name.replace("Map.Entry", "Map$Entry"));
    }

    static boolean concernsCollections(Executable routine) {
        Class<?> owner = routine.getDeclaringClass();
        boolean isContainer = List.of(Iterable.class, Map.class, Iterator.class).stream()
            .anyMatch(each -> each.isAssignableFrom(owner));
        return isContainer && owner != Scanner.class || owner == Collections.class || routine.getName().equals("asList");
    }

    static void single(Target target, Samples samples) throws Exception {
        OUT.println();
        Object receiver = target.needsReceiver() ? samples.receiver(target.routine.getDeclaringClass()) : null;
        if (receiver != null || !target.needsReceiver()) call(target, receiver, samples, new Snapshots());
    }

    /** Random calls, of which many are of `favourite`, so that no method is left to luck. */
    static void sequence(List<Target> targets, Target favourite, boolean onArray, Samples samples) throws Exception {
        OUT.println();
        Snapshots snapshots = new Snapshots();
        List<Object> live = samples.beginCollections();
        for (int step = 0; step < STEPS; step++) {
            Object receiver = nextReceiver(samples);
            boolean iterates = receiver instanceof Collection<?> all && !all.isEmpty() && samples.random.nextInt(10) == 0;
            List<Target> possible = targets.stream()
                .filter(each -> !iterates || each.routine.getName().equals("iterator"))
                .filter(each -> each.needsReceiver() ? each.routine.getDeclaringClass().isInstance(receiver) : receiver == null)
                // Without constructors first, most runs would be spent on constants.
                .filter(each -> !live.isEmpty() || each.routine instanceof Constructor || samples.random.nextInt(4) == 0)
                .toList();
            List<Target> preferred = step == 0
                ? targets.stream().filter(each -> onArray ? each.routine.getName().equals("asList") : makesReceiver(each, favourite)).toList()
                : possible.contains(favourite) && samples.random.nextInt(4) == 0 ? List.of(favourite) : List.of();
            Target target = samples.pick(preferred.isEmpty() ? possible : preferred);
            Object result = call(target, receiver, samples, snapshots);
            boolean isContainer = result instanceof Collection || result instanceof Map || result instanceof Iterator;
            if (isContainer && live.size() < MOST_LIVE && live.stream().noneMatch(each -> each == result)) live.add(result);
            if (target.routine.getName().equals("entrySet")) samples.neverPassed.add(result);
        }
    }

    static boolean makesReceiver(Target maker, Target user) {
        return maker.routine instanceof Constructor && maker.routine.getParameterCount() == 0
            && user.routine.getDeclaringClass().isAssignableFrom(maker.routine.getDeclaringClass());
    }

    /** Null asks for a constructor or a static method. An iterator needs several calls in a row to reach `remove`. */
    static Object nextReceiver(Samples samples) {
        List<Object> live = samples.live;
        if (live.isEmpty() || samples.random.nextInt(6) == 0) return null;
        Object newest = live.get(live.size() - 1);
        return newest instanceof Iterator && samples.random.nextInt(3) > 0 ? newest : samples.pick(live);
    }

    /** The manual lists this as a limit: the contracts take each of these for an object of its own. */
    static boolean isSharedEmpty(Object receiver, Object result) {
        return result == Collections.emptyIterator() || result == Collections.emptyListIterator()
            || receiver == Collections.emptyMap() && result == Collections.emptySet();
    }

    static Object call(Target target, Object receiver, Samples samples, Snapshots snapshots) throws Exception {
        Object[] args = samples.arguments(target.routine, receiver);
        if (args == null) return null;
        Class<?>[] types = target.routine.getParameterTypes();
        List<Object> watched = new ArrayList<>(samples.live);
        watched.addAll(samples.backingArrays);
        watched.add(receiver);
        StringJoiner given = new StringJoiner(",", "[", "]");
        for (int i = 0; i < args.length; i++) {
            given.add(snapshots.value(args[i], types[i]));
            if (!types[i].isPrimitive()) watched.add(args[i]);
        }
        String before = snapshots.of(watched), outcome;
        Object result = null;
        try {
            Class<?> type = target.routine instanceof Method method ? method.getReturnType() : Object.class;
            result = target.routine instanceof Method method
                ? method.invoke(receiver, args)
                : ((Constructor<?>) target.routine).newInstance(args);
            if (Snapshots.isHuge(result) || Snapshots.isHuge(receiver) || isSharedEmpty(receiver, result)) return null;
            if (!type.isPrimitive()) watched.add(result);
            outcome = "\"result\":" + snapshots.value(result, type);
        } catch (InvocationTargetException failure) {
            // Running out of memory lies outside every contract.
            if (failure.getCause() instanceof OutOfMemoryError) return null;
            outcome = "\"thrown\":" + Snapshots.supertypes(failure.getCause().getClass());
        }
        if (result != null && target.routine.getName().equals("asList")) samples.backingArrays.add(args[0]);
        samples.live.removeIf(Snapshots::isStale);
        OUT.println("{\"target\":" + target.index + ",\"receiver\":" + snapshots.value(receiver, Object.class)
            + ",\"args\":" + given + ",\"before\":" + before + ",\"after\":" + snapshots.of(watched) + "," + outcome + "}");
        return result;
    }
}
