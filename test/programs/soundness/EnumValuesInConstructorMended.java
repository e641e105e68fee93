// The corrected twin of EnumValuesInConstructor.java.
class EnumValuesInConstructorMended {
  enum E { A, B; final int n; E() { n = name().length(); } }
  public static void main(String[] a) { E e = E.A; }
}
