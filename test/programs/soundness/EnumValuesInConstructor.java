// The constants of an enum do not exist while they are being made.
class EnumValuesInConstructor {
  enum E { A, B; final int n; E() { n = values().length; } } // expect: NonNullInit
  public static void main(String[] a) { E e = E.A; }
}
