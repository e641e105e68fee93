package escj.runtime;

import java.util.ArrayList;
import java.util.List;

/** A data group in the objects of one class: the fields of the object itself, and the locations that it maps. */
final class Group {
    final Class<?> type;
    final Member[] fields;
    final Location[] mapped;
    final int slots;

    Group(Class<?> type, Member root, ClassClauses clauses) {
        this.type = type;
        List<Member> own = new ArrayList<>();
        List<Node> far = new ArrayList<>();
        own.add(root);
        for (int next = 0; next < own.size(); next++) {
            for (Node declared : clauses.declarations) {
                for (Node membership : declared.list(5)) {
                    if (Member.of(membership.node(0)) != own.get(next)) continue;
                    Node location = membership.node(1);
                    boolean isOwn = location.is("location") && location.node(1).is(root.isStatic ? "none" : "self");
                    if (!isOwn) far.add(location);
                    else if (!own.contains(Member.of(location.node(0)))) own.add(Member.of(location.node(0)));
                }
            }
        }
        fields = own.toArray(new Member[0]);
        mapped = Location.all(far.toArray(new Node[0]));
        slots = clauses.slots;
    }

    static Group of(Member field, Object object) {
        Class<?> type = field.isStatic ? field.owner() : object.getClass();
        Group last = field.lastGroup;
        return last != null && last.type == type ? last : (field.lastGroup = ClassClauses.of(type).group(field, type));
    }
}
