package escj.runtime;

/** One entry of a frame or of a data group. Most are a path of fields from {@code this}, which needs no evaluator. */
final class Location {
    final Node node;
    /** The fields that lead to the object, and the field or group in it. Both are null for any other form. */
    final Member[] path;
    final Member field;

    private Location(Node node) {
        this.node = node;
        path = node.is("location") ? pathOf(node.node(1), 0) : null;
        field = path == null ? null : Member.of(node.node(0));
    }

    static Location[] all(Node[] nodes) {
        Location[] all = new Location[nodes.length];
        for (int i = 0; i < all.length; i++) all[i] = new Location(nodes[i]);
        return all;
    }

    private static Member[] pathOf(Node receiver, int later) {
        if (receiver.is("self")) return new Member[later];
        Member[] path = receiver.is("get") ? pathOf(receiver.node(1), later + 1) : null;
        if (path != null) path[path.length - 1 - later] = Member.of(receiver.node(0));
        return path;
    }
}
