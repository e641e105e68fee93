package escj.runtime;

import java.util.ArrayList;
import java.util.List;

/**
 * A piece of a specification, as escj wrote it: {@code (operator part ...)}. A part is a node, a number, or a text
 * with its length before it, as in {@code 5:hello}. The operator {@code none} stands for an absent part.
 */
final class Node {
    final Unit unit;
    final String operator;
    final Object[] parts;
    /** What the node means on this JVM, such as a class or a method. Threads that race compute the same. */
    Object resolved;

    private Node(Unit unit, String operator, Object[] parts) {
        this.unit = unit;
        this.operator = operator;
        this.parts = parts;
    }

    /** Reads the node at {@code at[0]}, and moves that past it. */
    static Node read(Unit unit, String text, int[] at) {
        int start = ++at[0];
        while (text.charAt(at[0]) != ' ' && text.charAt(at[0]) != ')') at[0]++;
        String operator = text.substring(start, at[0]).intern();
        List<Object> parts = new ArrayList<>();
        while (text.charAt(at[0]++) == ' ') {
            parts.add(text.charAt(at[0]) == '(' ? read(unit, text, at) : readAtom(text, at));
        }
        return new Node(unit, operator, parts.toArray());
    }

    private static Object readAtom(String text, int[] at) {
        int number = readNumber(text, at);
        if (text.charAt(at[0]) != ':') return number;
        at[0] += 1 + number;
        return text.substring(at[0] - number, at[0]);
    }

    static int readNumber(String text, int[] at) {
        int number = 0;
        for (char digit; (digit = text.charAt(at[0])) >= '0' && digit <= '9'; at[0]++) number = 10 * number + digit - '0';
        return number;
    }

    boolean is(String name) {
        return operator.equals(name);
    }

    Node node(int index) {
        return (Node) parts[index];
    }

    Node optional(int index) {
        return node(index).is("none") ? null : node(index);
    }

    /** The items of the list at an index. */
    Node[] list(int index) {
        Node list = node(index);
        if (list.resolved == null) {
            Node[] items = new Node[list.parts.length];
            System.arraycopy(list.parts, 0, items, 0, items.length);
            list.resolved = new Items(items);
        }
        return ((Items) list.resolved).items;
    }

    String text(int index) {
        return (String) parts[index];
    }

    int number(int index) {
        return (Integer) parts[index];
    }

    boolean flag(int index) {
        return number(index) != 0;
    }

    /** The final field lets other threads see the items. */
    private static final class Items {
        final Node[] items;

        Items(Node[] items) {
            this.items = items;
        }
    }
}
