package escj.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The checks of one top-level class, numbered as sites, and read when they are first reached. escj puts one in the field
 * {@code U} of a class beside it. Site 0 is {@code (unit path disabled nowarns classes)}.
 */
public class Unit {
    /** The format of the text. Classes and library must come from releases that agree on it. */
    private static final int VERSION = 1;
    private static final String SUFFIX = "$escj";
    /** By their holders. */
    private static final Map<Class<?>, Unit> ALL = new ConcurrentHashMap<>();

    final String path;
    /** Until a store fails, none needs a look once it has happened, unless it stored null. */
    boolean hasFailedStore;
    private final Class<?> holder;
    private final String className;
    private final String text;
    private final List<Integer> starts = new ArrayList<>();
    private final Node[] nodes;
    /** The routine or store that a site's node describes. */
    private final Object[] prepared;

    Unit(Class<?> holder, int version, String[] chunks) {
        if (version != VERSION) throw new LinkageError("Another release of escj built " + holder.getName() + ". Build it again.");
        this.holder = holder;
        className = holder.getName().substring(0, holder.getName().length() - SUFFIX.length());
        StringBuilder whole = new StringBuilder();
        for (String chunk : chunks) whole.append(chunk);
        text = whole.toString();
        for (int[] at = {0}; at[0] < text.length(); ) {
            int length = Node.readNumber(text, at);
            starts.add(at[0]);
            at[0] += length;
        }
        nodes = new Node[starts.size()];
        prepared = new Object[nodes.length];
        path = node(0).text(0);
        ALL.put(holder, this);
    }

    final Node node(int site) {
        return nodes[site] != null ? nodes[site] : read(site);
    }

    private synchronized Node read(int site) {
        return nodes[site] != null ? nodes[site] : (nodes[site] = Node.read(this, text, new int[] {starts.get(site)}));
    }

    final Store store(int site) {
        return (Store) (prepared[site] != null ? prepared[site] : prepare(site));
    }

    final Routine routine(int site) {
        return (Routine) (prepared[site] != null ? prepared[site] : prepare(site));
    }

    private synchronized Object prepare(int site) {
        if (prepared[site] == null) prepared[site] = node(site).is("store") ? new Store(node(site)) : new Routine(node(site));
        return prepared[site];
    }

    /** Null where there is no such class. */
    final Class<?> load(String name) {
        return load(name, holder.getClassLoader());
    }

    private static Class<?> load(String name, ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | NoClassDefFoundError absent) {
            return null;
        }
    }

    /** Null for a class that was built without checks. */
    static Unit of(Class<?> type) {
        return type.getClassLoader() == null ? null : named(type.getName(), type.getClassLoader());
    }

    static Unit named(String name, ClassLoader loader) {
        for (int end = name.indexOf('$', 1); ; end = name.indexOf('$', end + 1)) {
            Class<?> holder = load((end < 0 ? name : name.substring(0, end)).concat(SUFFIX), loader);
            if (holder != null) return heldBy(holder);
            if (end < 0) return null;
        }
    }

    private static Unit heldBy(Class<?> holder) {
        try {
            return ALL.get(Class.forName(holder.getName(), true, holder.getClassLoader()));
        } catch (ClassNotFoundException absent) {
            return null;
        }
    }

    /** Each class is listed as {@code (entry type line site)}, where site 0 means that it has no clauses. */
    static Node clausesOf(Class<?> type) {
        Unit unit = of(type);
        if (unit == null) return null;
        for (Node entry : unit.node(0).list(3)) {
            if (entry.number(2) == 0) continue;
            Node named = entry.node(0);
            boolean isIt = named.is("class") ? named.text(0).equals(type.getName()) : Reflection.type(named) == type;
            if (isIt) return unit.node(entry.number(2));
        }
        return null;
    }

    final boolean declares(StackTraceElement element) {
        String name = element.getClassName();
        return name.startsWith(className) && (name.length() == className.length() || name.charAt(className.length()) == '$');
    }

    /** javac gives a bridge method the line of its class. */
    final boolean isClassHeader(StackTraceElement element) {
        for (Node entry : node(0).list(3)) if (entry.number(1) == element.getLineNumber()) return true;
        return false;
    }

    /** The file of a line in checked code, or null. */
    final String pathOf(StackTraceElement element) {
        Unit unit = declares(element) ? this : named(element.getClassName(), holder.getClassLoader());
        return unit == null || element.getLineNumber() < 0 ? null : unit.path;
    }

    /** By the options, or by {@code (nowarn place kind ...)}. */
    final boolean silences(String kind, String file, int line) {
        for (Object disabled : node(0).node(1).parts) if (disabled.equals(kind)) return true;
        for (Node nowarn : node(0).list(2)) {
            if (nowarn.node(0).number(1) != line || !Violation.fileOf(nowarn.node(0)).equals(file)) continue;
            if (nowarn.parts.length == 1 || java.util.Arrays.asList(nowarn.parts).contains(kind)) return true;
        }
        return false;
    }
}
