import java.io.*;
import java.lang.reflect.*;
import java.math.BigInteger;
import java.time.*;
import java.util.*;
import java.util.regex.*;
import java.util.stream.*;

/** Seeded arguments: small values, which meet preconditions, and boundary values, which test them. */
class Samples {
    static final List<Integer> INTS = List.of(Integer.MIN_VALUE, Integer.MIN_VALUE + 1, -129, -128, -7, -2, -1, 12, 29, 31,
        36, 97, 127, 128, 2000, 2024, 46341, 65535, 65536, Integer.MAX_VALUE - 1, Integer.MAX_VALUE);
    static final List<Long> LONGS = List.of(Long.MIN_VALUE, Long.MIN_VALUE + 1, -2147483649L, -2147483648L, -129L, -7L, -1L,
        128L, 2147483647L, 2147483648L, 3037000500L, Long.MAX_VALUE - 1, Long.MAX_VALUE);
    static final List<Double> DOUBLES = List.of(Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0.0, -0.0,
        Double.MIN_VALUE, -Double.MIN_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, 1.0, -1.0, 0.5, -0.5, 0.49999999999999994,
        2.5, -2.5, 2.0, 1e15 - 0.5, 2147483648.0, 1e19);
    static final List<String> TEXTS = List.of("", "a", "A", "b", "ab", "abc", "abcabc", "bc", " a ", "  ", "\0a", "7", "42",
        "-5", "+7", "-", "128", "2147483648", "-9223372036854775808", "1.5", "true", "TRUE", "null", "\u00df", "\u0130",
        "\u2003", "a\ud83d\ude00b", "1 x\n2", "9999999999999999999");
    static final String CHARACTERS = "\0\t\r\u001c !/09:@AZ[`abcz{\u007f\u00a0\u00df\u0663\ud83d\ude00\uffff";
    static final Map<Class<?>, Class<?>> PRIMITIVES = Map.of(int.class, Integer.class, long.class, Long.class, short.class,
        Short.class, byte.class, Byte.class, char.class, Character.class, boolean.class, Boolean.class, float.class,
        Float.class, double.class, Double.class);
    static final int CORNERS = 25;
    static final Object NONE = new Object();

    final Random random;
    final List<Object> live = new ArrayList<>();
    /** Sets of entries, whose elements would not be comparable with the others. */
    final Set<Object> neverPassed = Collections.newSetFromMap(new IdentityHashMap<>());
    /** The arrays behind views, which a write through the view changes. */
    final List<Object> backingArrays = new ArrayList<>();
    private List<?> elements;
    /** Its digits in base five choose the next numbers among the corner values. */
    private int corner;
    /** The parameter that is null on this turn, if it can be. */
    private final int nullAt;

    /** The first turns try every pair of corner values, and the next ones null for each parameter. A run has no turn. */
    Samples(Random random, int turn) {
        this.random = random;
        this.corner = 0 <= turn && turn < CORNERS ? CORNERS + turn : 0;
        this.nullAt = turn - CORNERS;
    }

    private Object corner(Object... values) {
        Object value = values[corner % 5];
        corner /= 5;
        return value;
    }

    /** From here on an `Object` is an element. Those of one run are of one type, so that they can be sorted. */
    List<Object> beginCollections() {
        elements = random.nextBoolean() ? List.of(1, 2, 3, 1000, 2000, -5) : List.of("a", "b", "c", "d", "e", "");
        return live;
    }

    <T> T pick(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    Object receiver(Class<?> type) {
        Object value = object(type);
        return value == NONE ? null : value;
    }

    /** Null where some parameter has no sample. */
    Object[] arguments(Executable routine, Object receiver) {
        Class<?>[] types = routine.getParameterTypes();
        Object[] args = new Object[types.length];
        for (int i = 0; i < args.length; i++) {
            Object earlier = i > 0 ? args[i - 1] : receiver;
            boolean repeats = elements == null && types[i].isInstance(earlier) && random.nextInt(4) == 0;
            args[i] = i == nullAt && !types[i].isPrimitive() ? null : repeats ? copy(earlier) : any(types[i]);
            if (args[i] == NONE) return null;
        }
        if (routine.getName().equals("arraycopy") && random.nextInt(8) > 0) {
            Class<?> type = pick(List.of(int.class, long.class, char.class, byte.class, short.class, boolean.class,
                double.class, float.class, Object.class, String.class)).arrayType();
            Object source = object(type), target = random.nextBoolean() ? source : object(type);
            return new Object[] {source, random.nextInt(2), target, random.nextInt(2), random.nextInt(3)};
        }
        if (routine.getName().equals("pow") && args[0] instanceof Integer exponent) args[0] = exponent % 5;
        return args;
    }

    private Object any(Class<?> type) {
        if (type.isPrimitive()) return object(PRIMITIVES.get(type));
        return random.nextInt(elements == null ? 12 : 20) == 0 ? null : object(type);
    }

    /** An equal object, and where possible another one. */
    private static Object copy(Object value) {
        if (value instanceof String text) return new String(text);
        return value instanceof Integer number ? Integer.valueOf(number.intValue()) : value;
    }

    private Object object(Class<?> type) {
        if (corner >= 5) {
            if (type == Integer.class) return corner(Integer.MIN_VALUE, -1, 0, 1, Integer.MAX_VALUE);
            if (type == Long.class) return corner(Long.MIN_VALUE, -1L, 0L, 1L, Long.MAX_VALUE);
            if (type == Double.class) return corner(Double.NaN, Double.NEGATIVE_INFINITY, -0.0, 0.0, 1.0);
            if (type == Float.class) return corner(Float.NaN, Float.NEGATIVE_INFINITY, -0.0f, 0.0f, 1.0f);
        }
        boolean small = random.nextInt(elements == null ? 3 : 12) > 0;
        if (type == Integer.class) return small ? Integer.valueOf(random.nextInt(4)) : copy(pick(INTS));
        if (type == Long.class) return small ? Long.valueOf(random.nextInt(4)) : pick(LONGS);
        if (type == Short.class) return small ? (short) random.nextInt(4) : (short) (pick(INTS) >> 16);
        if (type == Byte.class) return small ? (byte) random.nextInt(4) : (byte) (pick(INTS) >> 24);
        if (type == Double.class) return pick(DOUBLES);
        if (type == Float.class) return pick(DOUBLES).floatValue();
        if (type == Boolean.class) return random.nextBoolean();
        if (type == Character.class) return CHARACTERS.charAt(random.nextInt(CHARACTERS.length()));
        if (type == String.class) return copy(pick(TEXTS));
        if (type == StringBuilder.class) return new StringBuilder(pick(TEXTS));
        if (type == StringBuffer.class) return new StringBuffer(pick(TEXTS));
        if (type == CharSequence.class) return object(small ? String.class : StringBuilder.class);
        if (type == BigInteger.class) return BigInteger.valueOf((Long) object(Long.class)).shiftLeft(small ? 0 : 9);
        if (type == Optional.class) return Optional.ofNullable(small ? object(String.class) : null);
        if (type == Enum.class) return pick(List.of(DayOfWeek.values()));
        if (type == Random.class) return new Random(random.nextLong());
        if (type == Locale.class) return pick(List.of(Locale.ROOT, Locale.forLanguageTag("tr")));
        if (type == LocalDate.class) return LocalDate.ofEpochDay(random.nextInt(30000));
        if (type == Throwable.class) return new RuntimeException(pick(TEXTS));
        if (type == PrintStream.class) return new PrintStream(OutputStream.nullOutputStream());
        if (type == PrintWriter.class) return new PrintWriter(Writer.nullWriter());
        if (type == Reader.class || type == BufferedReader.class) return new BufferedReader(new StringReader(small ? pick(TEXTS) : ""));
        if (type == InputStream.class) return new ByteArrayInputStream((byte[]) object(byte[].class));
        if (type == OutputStream.class) return new ByteArrayOutputStream();
        if (type == Writer.class || type == StringWriter.class) return new StringWriter();
        if (type == BufferedWriter.class) return new BufferedWriter(new StringWriter());
        if (type == Vector.class) return new Vector<>(Arrays.asList((Object[]) object(String[].class)));
        if (type == Scanner.class) return new Scanner(pick(List.of("", "7", "true", pick(TEXTS))));
        if (type == Pattern.class) return Pattern.compile(pick(List.of("", "a", "(b)c?", "\\d+")));
        if (type == Matcher.class) return matcher(small);
        if (type == Class.class) return pick(List.of(String.class, Number.class, Object.class, int.class, int[].class));
        if (type == Number.class) return object(small ? Double.class : Long.class);
        if (type == Instant.class) return Instant.ofEpochMilli((Long) object(Long.class));
        if (type == Duration.class) return Duration.ofMillis((Long) object(Long.class));
        if (type == LocalDateTime.class) return LocalDateTime.ofEpochSecond(random.nextInt(), 0, ZoneOffset.UTC);
        if (type == IntStream.class) return IntStream.of((int[]) object(int[].class));
        if (type == Stream.class) return Stream.of((Object[]) object(String[].class));
        if (type == OptionalInt.class) return ((IntStream) object(IntStream.class)).max();
        if (type == OptionalDouble.class) return ((IntStream) object(IntStream.class)).average();
        if (type == Comparator.class || type.getPackageName().equals("java.util.function"))
            return Probe.create(type, random.nextInt(4) > 0, () -> object(elements == null ? String.class : Object.class));
        if (type.isArray()) return array(type.getComponentType());
        if (type == Object.class && elements != null) return copy(pick(elements));
        if (type == Object.class) return object(pick(List.of(String.class, Integer.class, Long.class, Double.class)));
        List<Object> fitting = live.stream().filter(each -> type.isInstance(each) && !neverPassed.contains(each)).toList();
        return fitting.isEmpty() ? NONE : pick(fitting);
    }

    private Matcher matcher(boolean tried) {
        Matcher matcher = ((Pattern) object(Pattern.class)).matcher(pick(TEXTS));
        if (tried) matcher.find();
        return matcher;
    }

    private Object array(Class<?> element) {
        Object array = Array.newInstance(element, random.nextInt(5));
        for (int i = 0; i < Array.getLength(array); i++) Array.set(array, i, any(element));
        return array;
    }
}
