// The helper writes an object that it made, after an older object's invariant has come to depend on it.
class HelperWritesPublished {
  static final class Item {
    int weight = 1;

    //@ ensures weight == 1;
    /*@ pure @*/ Item() {
    }
  }

  static class Scale {
    Item item;
    //@ invariant item == null || item.weight > 0;

    //@ requires next.weight > 0;
    void put(/*@ non_null @*/ Item next) {
      item = next;
    }

    int perKilo() {
      return item == null ? 0 : 1000 / item.weight;
    }
  }

  static final class Shop {
    final Scale scale = new Scale();

    //@ ensures true;
    private /*@ helper @*/ void load() {
      Item item = new Item();
      scale.put(item);
      item.weight = 0;
    }

    void open() {
      load();
    } // expect: Invariant
  }
}
