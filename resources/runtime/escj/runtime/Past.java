package escj.runtime;

/** Earlier values of locations: an object, by identity, with a field or an index. */
interface Past {
    Object ABSENT = new Object();

    Object get(Object object, Object key);
}
